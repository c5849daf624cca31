import { createHmac } from "node:crypto";
import { once } from "node:events";
import http, { type RequestListener } from "node:http";
import https from "node:https";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import type { Tls } from "./certificate";

interface Arrival {
  readonly id: string;
  readonly status: number;
  readonly body: { type: string; sandbox: boolean; data?: { title: string; tickers: string[] } };
}

/**
 * A webhook's receiver on loopback. It checks each signature as the docs say, with no help from the library that
 * signs, and answers 401 to a wrong one. Otherwise it gives each of `answers` in turn, and then 204.
 */
export async function startReceiver(tls?: Tls) {
  const receiver = { secret: "", answers: [] as number[], retryAfter: "", arrivals: [] as Arrival[] };
  const receive: RequestListener = async (request, response) => {
    const body = await text(request);
    const [id, timestamp, signature] = ["id", "timestamp", "signature"].map((name) =>
      String(request.headers[`webhook-${name}`]),
    );
    const key = Buffer.from(receiver.secret.replace(/^whsec_/, ""), "base64");
    const expected = createHmac("sha256", key).update(`${id}.${timestamp}.${body}`).digest("base64");
    const isGenuine = signature === `v1,${expected}` && Math.abs(Date.now() / 1000 - Number(timestamp)) < 300;
    const status = isGenuine ? (receiver.answers.shift() ?? 204) : 401;
    receiver.arrivals.push({ id: id!, status, body: JSON.parse(body) });
    response.writeHead(status, { location: "/elsewhere", "retry-after": receiver.retryAfter }).end();
  };
  const server = tls ? https.createServer(tls, receive) : http.createServer(receive);
  await once(server.listen(0, "127.0.0.1"), "listening");
  return Object.assign(receiver, {
    url: `${tls ? "https" : "http"}://127.0.0.1:${(server.address() as AddressInfo).port}/notices`,
    stop: () => void server.close(),
  });
}
