import { expect, it } from "vitest";
import { faultInAddresses, faultInUrl } from "./address-rule";

// These are only judged as text. Nothing here is looked up or connected to.
const PRIVATE = [
  ...["127.0.0.1", "0.0.0.0", "10.1.2.3", "172.16.0.1", "172.31.255.255", "192.168.1.1", "169.254.1.1"],
  ...["100.64.0.1", "198.18.0.1", "224.0.0.1", "255.255.255.255"],
  ...["::", "::1", "fe80::1", "fd00::1", "ff02::1", "::ffff:10.0.0.1", "::10.0.0.1", "64:ff9b::a00:1", "2002:a00:1::"],
];
const PUBLIC = ["172.15.255.255", "172.32.0.0", "100.128.0.0", "2a00::1", "::ffff:172.32.0.0"];
const urlAt = (address: string) => `https://${address.includes(":") ? `[${address}]` : address}/notices`;

it("refuses every private address, in a URL or behind a name, unless they are allowed", () => {
  for (const address of PRIVATE) {
    expect(faultInUrl(urlAt(address), false), address).toContain("private or local");
    expect(faultInAddresses([...PUBLIC, address], false), address).toContain("resolves to one");
    expect([faultInUrl(urlAt(address), true), faultInAddresses([address], true)]).toEqual([undefined, undefined]);
  }
  for (const address of [...PUBLIC, "hooks.example.com"]) expect(faultInUrl(urlAt(address), false)).toBeUndefined();
  expect(faultInAddresses(PUBLIC, false)).toBeUndefined();
});

it("sees through other spellings and local names", () => {
  for (const host of [
    "2130706433",
    "0x7f.1",
    "0177.0.0.1",
    "127.1",
    "LocalHost.",
    "a.localhost",
    "db",
    "db.internal",
  ]) {
    expect(faultInUrl(`https://${host}/`, false), host).toContain("private or local");
  }
});

it("wants https, or also http where private addresses are allowed, and no password", () => {
  expect(faultInUrl("http://example.com/", true)).toBeUndefined();
  expect(faultInUrl("http://example.com/", false)).toContain("https://");
  for (const url of ["ftp://example.com/", "example.com", ""]) expect(faultInUrl(url, true)).toContain("https://");
  expect(faultInUrl("https://name:word@example.com/", true)).toContain("no name or password");
});
