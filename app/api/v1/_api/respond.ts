import { STATUS_CODES } from "node:http";
import { z } from "zod";
import type { Refusal, RefusalCode } from "@/lib/core/errors";

const STATUSES: Record<RefusalCode, number> = {
  "invalid-input": 400,
  unauthenticated: 401,
  forbidden: 403,
  "not-found": 404,
  conflict: 409,
  unavailable: 503,
};

export const problemSchema = z.object({ title: z.string(), status: z.int(), detail: z.string() });

/** A refusal that only HTTP knows, such as a body that is too large. */
export class Problem extends Error {
  constructor(
    readonly status: number,
    detail: string,
    readonly headers: Readonly<Record<string, string>> = {},
  ) {
    super(detail);
  }
}

/** RFC 9457. */
export function problemResponse(refusal: Refusal | Problem): Response {
  const status = refusal instanceof Problem ? refusal.status : STATUSES[refusal.code];
  const headers = {
    "content-type": "application/problem+json",
    "cache-control": "no-store",
    ...(status === 401 && { "www-authenticate": "Bearer" }),
    ...(refusal instanceof Problem && refusal.headers),
  };
  return Response.json({ title: STATUS_CODES[status], status, detail: refusal.message }, { status, headers });
}
