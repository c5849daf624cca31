import ipaddr from "ipaddr.js";

// Where a webhook may point, so that no client can use one to reach into the server's own network. All of it is pure.

const GLOBAL_V6 = ipaddr.parseCIDR("2000::/3");
const LOCAL_NAME = /^[^.]*$|\.(localhost|local|localdomain|internal|lan|home\.arpa)$/;
const PRIVATE = "A webhook cannot go to a private or local address";

function isPublic(text: string): boolean {
  if (!ipaddr.isValid(text)) return false;
  const address = ipaddr.process(text);
  return address.range() === "unicast" && (address.kind() === "ipv4" || address.match(GLOBAL_V6));
}

/** Why no webhook can go to this URL, whatever its name resolves to. */
export function faultInUrl(text: string, allowsPrivate: boolean): string | undefined {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !(allowsPrivate ? ["https:", "http:"] : ["https:"]).includes(url.protocol)) {
    return "Give a URL that starts with https://.";
  }
  if (url.username || url.password)
    return "The URL must hold no name or password. The signature shows who sent a request.";
  if (allowsPrivate) return undefined;
  // The parser has already put a decimal, octal or short spelling of an address into the usual one.
  const host = url.hostname.replace(/^\[|\]$|\.+$/g, "");
  const isRefused = ipaddr.isValid(host) ? !isPublic(host) : LOCAL_NAME.test(host);
  return isRefused ? `${PRIVATE}.` : undefined;
}

/** Why no webhook can go to a name with these addresses. One that is private is enough. */
export function faultInAddresses(addresses: readonly string[], allowsPrivate: boolean): string | undefined {
  return allowsPrivate || addresses.every(isPublic) ? undefined : `${PRIVATE}, and its name resolves to one.`;
}
