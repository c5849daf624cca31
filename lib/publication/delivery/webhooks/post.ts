import { lookup } from "node:dns";
import http from "node:http";
import https from "node:https";
import type { LookupFunction } from "node:net";
import { Webhook as Signer } from "standardwebhooks";
import { readSettings } from "../../../platform/settings";
import { faultInAddresses, faultInUrl } from "./address-rule";

const PATIENCE_MS = 15_000;
const LONGEST_ERROR = 300;

export const allowsPrivateAddresses = (): boolean => readSettings().PLUMBLINE_WEBHOOKS_PRIVATE === "allow";

/** The connection goes to the very addresses that were judged, so a name cannot change its answer in between. */
function judgedLookup(allowsPrivate: boolean): LookupFunction {
  return (host, options, done) =>
    lookup(host, { ...options, all: true }, (error, found) => {
      const fault = error
        ? undefined
        : faultInAddresses(
            found.map(({ address }) => address),
            allowsPrivate,
          );
      if (error || fault) done(error ?? new Error(fault), []);
      else if (options.all) done(null, found);
      else done(null, found[0]!.address, found[0]!.family);
    });
}

export interface DeliveryFailure {
  readonly reason: string;
  /** The receiver answered 410, and so wants no more. */
  readonly isGone?: boolean;
  /** What its Retry-After asks for. */
  readonly waitMs?: number;
}

function deliveryFailureOf({ statusCode: status = 0, headers }: http.IncomingMessage): DeliveryFailure | undefined {
  if (status >= 200 && status < 300) return undefined;
  const asked = headers["retry-after"] ?? "";
  const advice = status >= 300 && status < 400 ? " Redirects are not followed: give the final URL." : "";
  return {
    reason: `The receiver answered ${status}.${advice}`,
    isGone: status === 410,
    waitMs: (/^\d+$/.test(asked) ? Number(asked) * 1000 : Date.parse(asked) - Date.now()) || undefined,
  };
}

/** Sends one request, signed as Standard Webhooks says, and returns why not if that fails. The answer's body is never read. */
export async function post(
  { url, secret }: { url: string; secret: string },
  id: string,
  body: string,
): Promise<DeliveryFailure | undefined> {
  const allowsPrivate = allowsPrivateAddresses();
  // The setting may have changed since it was added, and an address in the URL is never looked up.
  const fault = faultInUrl(url, allowsPrivate);
  if (fault) return { reason: fault };
  const now = new Date();
  const headers = {
    "content-type": "application/json",
    "user-agent": "Plumbline",
    "webhook-id": id,
    "webhook-timestamp": String(Math.floor(now.getTime() / 1000)),
    "webhook-signature": new Signer(secret).sign(id, now, body),
  };
  const signal = AbortSignal.timeout(PATIENCE_MS);
  const options = { method: "POST", headers, signal, agent: false, lookup: judgedLookup(allowsPrivate) };
  return new Promise((resolve) => {
    const request = (new URL(url).protocol === "https:" ? https : http).request(url, options, (response) => {
      resolve(deliveryFailureOf(response));
      response.destroy();
    });
    request.on("error", ({ message, code }: NodeJS.ErrnoException) => {
      const reason = signal.aborted ? `No answer came within ${PATIENCE_MS / 1000} s.` : message || String(code);
      resolve({ reason: reason.replaceAll("\0", "").slice(0, LONGEST_ERROR) });
    });
    // A switch of protocols ends the request with neither an answer nor an error.
    request.on("close", () => resolve({ reason: "The connection ended with no answer." }));
    request.end(body);
  });
}
