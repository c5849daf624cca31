import type { IncomingMessage, OutgoingHttpHeaders, RequestListener, ServerResponse } from "node:http";
import type { Queries } from "../../platform/database/client";
import { rememberingAnswers } from "../../publication/remember-answers";

/** These show what is published, and nothing else. */
const PUBLISHED = /^\/(?:(?:indices|assets)\/|(?:announcements|search)?(?:\?|$))/;
/** What Next.js varies a page by. */
const VARYING = [
  "host",
  "accept-encoding",
  "rsc",
  "next-url",
  "next-router-state-tree",
  "next-router-prefetch",
  "next-router-segment-prefetch",
];

interface Page {
  readonly headers: OutgoingHttpHeaders;
  readonly body: Buffer;
}

const isStrangersRead = ({ method, url = "", headers }: IncomingMessage): boolean =>
  method === "GET" && PUBLISHED.test(url) && !/plumbline-/.test(headers.cookie ?? "") && !headers.authorization;

/** Has the app answer, and keeps a copy. It rejects unless the answer is a whole page that anyone could be given. */
function copyOf(app: RequestListener, request: IncomingMessage, response: ServerResponse): Promise<Page> {
  return new Promise((resolve, reject) => {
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
      const [headers, body] = [response.getHeaders(), Buffer.concat(chunks)];
      if (response.statusCode !== 200 || headers["set-cookie"] || response.destroyed) reject(new Error("Not to keep."));
      else resolve({ headers: { ...headers, "content-length": body.length }, body });
      return response;
    };
    response.once("close", () => reject(new Error("The reader left.")));
    if (response.destroyed) reject(new Error("The reader left."));
    app(request, response);
  });
}

/** Renders each published page once for all who are not signed in, and again once anything has changed. */
export function withPageCache(db: Queries, app: RequestListener): RequestListener {
  const remembered = rememberingAnswers<Page>(db);
  return (request, response) => {
    if (!isStrangersRead(request)) return app(request, response);
    let isAnswered = false;
    void remembered([request.url, VARYING.map((name) => request.headers[name])], () => {
      isAnswered = true;
      return copyOf(app, request, response);
    }).then(
      ({ headers, body }) => isAnswered || response.writeHead(200, headers).end(body),
      () => isAnswered || app(request, response),
    );
  };
}
