import { once } from "node:events";
import { createServer, type IncomingHttpHeaders } from "node:http";
import type { AddressInfo } from "node:net";
import type { Instant } from "../../../core/time/instant";
import type { Call } from "../connector";

export interface Answer {
  readonly status?: number;
  readonly headers?: Record<string, string>;
  /** Text is sent as it is, and anything else as JSON. */
  readonly body?: unknown;
}

/** A service on loopback. Each of `faults` answers one request in its place; while `isDown`, it hangs up on all. */
export async function startService(answer: (url: URL, headers: IncomingHttpHeaders) => Answer) {
  const server = createServer((request, response) => {
    const url = new URL(request.url!, service.url);
    service.requests.push({ url, headers: request.headers });
    const given = service.isDown ? "hang up" : (service.faults.shift() ?? answer(url, request.headers));
    if (given === "hang up") return void request.socket.destroy();
    const { status = 200, headers, body = "" } = given;
    response.writeHead(status, headers).end(typeof body === "string" ? body : JSON.stringify(body));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const service = {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    requests: [] as { url: URL; headers: IncomingHttpHeaders }[],
    /** An undefined one lets its request through. */
    faults: [] as (Answer | "hang up" | undefined)[],
    isDown: false,
    stop: () => void server.close().closeAllConnections(),
  };
  return service;
}

export const instant = (time: string) => Date.parse(`${time}Z`) as Instant;

/** Settings that send every connector to one mock, so that none can fall back on a real address. */
export const settingsFor = (url: string) => ({
  PLUMBLINE_COINGECKO_URL: url,
  PLUMBLINE_ECB_URL: url,
  PLUMBLINE_EXCHANGE_PROXY: `${url}/?to=`,
});

/** A call that notes its pauses instead of making them. */
export function callTo(url: string, time: string, key?: string): Call & { pauses: number[] } {
  const pauses: number[] = [];
  const settings = { ...settingsFor(url), PLUMBLINE_COINGECKO_KEY: key };
  return { now: instant(time), settings, pauses, pause: async (ms) => void pauses.push(ms) };
}
