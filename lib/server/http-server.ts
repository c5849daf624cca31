import { createServer, type IncomingMessage, type RequestListener, type ServerResponse } from "node:http";
import { readRuntime } from "../platform/runtime";
import { log, loggablePath } from "../platform/watch/log";
import { requestSeconds } from "../platform/watch/metrics";
import { listen } from "./listen";
import { setSecurityHeaders } from "./security-headers";
import { atShutdown, withinGrace } from "./shutdown";
import { refuseRequest, whileDatabaseIsUp } from "./refuse-request";

// Longer than a proxy keeps an idle connection, so that it is never the proxy that finds one closed.
const KEEP_ALIVE_MS = 125_000;

export interface ServerOptions {
  readonly host: string;
  readonly port: number;
  /** Answer only to this machine's own names, so that no web page can reach it by pointing a name here. */
  readonly isPrivate: boolean;
  readonly isBehindProxy: boolean;
}

const isStream = (response: ServerResponse): boolean => /event-stream/.test(String(response.getHeader("content-type")));

/** Next fails on such a page's path. The API answers for itself. */
function isGarbled(url = ""): boolean {
  try {
    decodeURIComponent(url.split("?")[0]!);
    return false;
  } catch {
    return !url.startsWith("/api/");
  }
}

/** Logs and counts a request once it has been answered. */
async function follow({ method, url = "", headers }: IncomingMessage, response: ServerResponse): Promise<void> {
  const start = performance.now();
  await new Promise((resolve) => response.once("close", resolve));
  const [status, ms] = [response.statusCode, Math.round(performance.now() - start)];
  const kind = isStream(response)
    ? "stream"
    : url.startsWith("/api/")
      ? "api"
      : url.startsWith("/_next/")
        ? "asset"
        : "page";
  requestSeconds.observe({ kind, status }, ms / 1000);
  const sender = String(headers["x-forwarded-for"]).split(",").at(-1)!.trim();
  if (kind !== "asset") log.info({ method, path: loggablePath(url), status, ms, sender }, "request");
}

/** Takes the port at once, and answers 503 until it is given the app. On stopping, it sees out what it has begun. */
export async function startHttpServer({
  host,
  port,
  isPrivate,
  isBehindProxy,
}: ServerOptions): Promise<(app: RequestListener) => void> {
  let listener = refuseRequest("starting");
  const open = new Map<ServerResponse, Promise<unknown>>();
  const server = createServer({ keepAliveTimeout: KEEP_ALIVE_MS }, (request, response) => {
    const refuse = (status: number, why: string): void =>
      void response.writeHead(status, { "content-type": "text/plain; charset=utf-8" }).end(`${why}\n`);
    if (isPrivate && !/^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i.test(request.headers.host ?? ""))
      return refuse(403, "A sandbox answers only as 127.0.0.1 or localhost.");
    if (isGarbled(request.url)) return refuse(400, "The address has a % that stands for no character.");
    // Sign-in attempts are counted by this header, which only a proxy of our own may set.
    if (!isBehindProxy) request.headers["x-forwarded-for"] = request.socket.remoteAddress;
    setSecurityHeaders(request, response, isBehindProxy);
    open.set(
      response,
      follow(request, response).then(() => open.delete(response)),
    );
    listener(request, response);
  });
  await listen(server, host, port, "PORT");
  atShutdown(() => server.close().closeAllConnections());
  return (app) => {
    listener = whileDatabaseIsUp(app, readRuntime());
    atShutdown(() => {
      listener = refuseRequest("stopping");
      // A stream never ends by itself, and its reader connects again.
      for (const response of open.keys()) if (isStream(response)) response.destroy();
      return withinGrace(Promise.all(open.values()));
    });
  };
}
