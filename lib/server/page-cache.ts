import type { IncomingMessage, OutgoingHttpHeaders, RequestListener, ServerResponse } from "node:http";
import { unzipSync } from "node:zlib";
import { senderOf } from "../access/sign-in/attempts";
import type { Queries } from "../platform/database/client";
import { meterFor, strangerAt, type Standing } from "../platform/rate-limit";
import { rememberingAnswers } from "../platform/remember-answers";
import { joined, partsAround, zippedAround } from "./zipped-page";

/** These show what is published, and nothing else. */
const PUBLISHED = /^\/(?:(?:indices|assets)\/|(?:announcements|search)?(?:\?|$))/;
/** So do these, which clients ask for most. The API keeps other answers itself, but Next.js costs more than they do. */
const POPULAR_API = /^\/api\/v1\/indices(?:\/[^/?]+(?:\/(?:levels|constituents))?)?(?:\?|$)/;
/** What Next.js varies a page by. */
const VARYING = [
  "host",
  "rsc",
  "next-url",
  "next-router-state-tree",
  "next-router-prefetch",
  "next-router-segment-prefetch",
];
/** Next.js answers other headers in ways of its own, and one reader must not choose what all the others get. */
const HEEDED = [...VARYING, "accept-encoding", "content-security-policy", "x-forwarded-for"];
const KEPT_HEADERS = ["content-type", "cache-control", "vary", "etag", "content-disposition", "link"];

interface Page {
  readonly headers: OutgoingHttpHeaders;
  /** Not compressed. */
  readonly body: Buffer;
  readonly parts: readonly Buffer[];
  /** Made when the page is first asked for again. */
  zip?: ReturnType<typeof zippedAround>;
}

const nonceOf = ({ headers }: IncomingMessage): string =>
  /'nonce-([^']+)'/.exec(String(headers["content-security-policy"]))?.[1] ?? "";

const isStrangersRead = ({ method, url = "", headers }: IncomingMessage): boolean =>
  method === "GET" &&
  (PUBLISHED.test(url) || (POPULAR_API.test(url) && !headers["if-none-match"])) &&
  !/plumbline-/.test(headers.cookie ?? "") &&
  !headers.authorization;

/** Has the app answer, and keeps a copy. It rejects unless the answer is a whole page that anyone could be given. */
async function copyOf(app: RequestListener, request: IncomingMessage, response: ServerResponse): Promise<Page> {
  request.headers = Object.fromEntries(Object.entries(request.headers).filter(([name]) => HEEDED.includes(name)));
  const { chunks, headers } = await new Promise<{ chunks: Buffer[]; headers: OutgoingHttpHeaders }>(
    (resolve, reject) => {
      const chunks: Buffer[] = [];
      const [write, end] = [response.write, response.end];
      const keep = ([chunk]: unknown[]): void => {
        if (typeof chunk === "string" || chunk instanceof Uint8Array) chunks.push(Buffer.from(chunk));
      };
      // Others wait for this copy, so a slow reader must not hold it back.
      response.write = (...given: unknown[]) => {
        keep(given);
        Reflect.apply(write, response, given);
        return true;
      };
      response.end = (...given: unknown[]) => {
        keep(given);
        Reflect.apply(end, response, given);
        const isWhole = response.statusCode === 200 && !response.destroyed && !response.hasHeader("set-cookie");
        if (isWhole) resolve({ chunks, headers: response.getHeaders() });
        else reject(new Error("Not to keep."));
        return response;
      };
      response.once("close", () => reject(new Error("The reader left.")));
      if (response.destroyed) reject(new Error("The reader left."));
      app(request, response);
    },
  );
  const sent = Buffer.concat(chunks);
  const body = headers["content-encoding"] ? unzipSync(sent) : sent;
  return {
    headers: Object.fromEntries(Object.entries(headers).filter(([name]) => KEPT_HEADERS.includes(name))),
    body,
    parts: partsAround(body, nonceOf(request)),
  };
}

/** With this request's own nonce on its scripts, which is as long as the copy's. */
function replay(page: Page, request: IncomingMessage, response: ServerResponse, more: OutgoingHttpHeaders): void {
  const nonce = Buffer.from(nonceOf(request));
  const isZipped = /\bgzip\b(?!;\s*q=0(?![.\d]*[1-9]))/.test(String(request.headers["accept-encoding"]));
  const sent = isZipped
    ? (page.zip ??= zippedAround(page.parts, nonce.length))(nonce)
    : Buffer.concat(joined(page.parts, nonce));
  const encoding = isZipped ? { "content-encoding": "gzip" } : {};
  response.writeHead(200, { ...page.headers, ...more, ...encoding, "content-length": sent.length }).end(sent);
}

/** Renders each published page once for all who are not signed in, and again once anything has changed. */
export function withPageCache(db: Queries, app: RequestListener): RequestListener {
  const [remembered, meter] = [rememberingAnswers<Page>(db), meterFor(db)];

  /** Whether the request has been answered. One past its limit is left for the API to refuse. */
  async function answer(request: IncomingMessage, response: ServerResponse): Promise<boolean> {
    const { url = "", headers } = request;
    let isAsked = false;
    try {
      const page = await remembered([url, VARYING.map((name) => headers[name])], () => {
        isAsked = true;
        return copyOf(app, request, response);
      });
      if (isAsked) return true;
      const sender = senderOf({ get: (name) => String(headers[name] ?? "") });
      const standing: Standing = POPULAR_API.test(url) ? await meter(strangerAt(sender)) : { headers: {} };
      if (!standing.refusal) replay(page, request, response, standing.headers);
      return !standing.refusal;
    } catch {
      return isAsked;
    }
  }

  return (request, response) => {
    if (!isStrangersRead(request)) return app(request, response);
    void answer(request, response).then((isAnswered) => isAnswered || app(request, response));
  };
}
