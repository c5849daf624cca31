import type { RequestListener } from "node:http";
import { senderOf } from "../access/sign-in/attempts";
import type { Queries } from "../platform/database/client";
import { meterFor, strangerAt } from "../platform/rate-limit";

// The API counts by caller, and Next's own files cost next to nothing.
const COUNTED_ELSEWHERE = /^\/(api\/v1\/|_next\/static\/)/;

/** Limits each address's requests for pages, server actions and signing in. */
export function withPageLimit(db: Queries, app: RequestListener): RequestListener {
  const meter = meterFor(db, "pages");
  return async (request, response) => {
    if (COUNTED_ELSEWHERE.test(request.url ?? "")) return app(request, response);
    const sender = senderOf({ get: (name) => String(request.headers[name] ?? "") });
    // Without its database the app has a better answer to give than this has.
    const standing = await meter(strangerAt(sender)).catch(() => undefined);
    if (!standing?.refusal) return app(request, response);
    const headers = { ...standing.headers, "content-type": "text/plain; charset=utf-8", "cache-control": "no-store" };
    response.writeHead(429, headers).end(`${standing.refusal}\n`);
  };
}
