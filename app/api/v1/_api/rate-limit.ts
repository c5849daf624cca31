import type { Queries } from "@/lib/platform/database/client";
import { takeTurn } from "@/lib/platform/throttle";
import type { Caller } from "./caller";
import { Problem } from "./respond";

// Everything on the server's own machine shares one address, and so gets more.
const PER_MINUTE = { remote: 12_000, local: 120_000 };
const LOOPBACK = /^(::1|(::ffff:)?127\.[\d.]+)$/;

/** Counts the request. Returns the headers that say how the caller stands, or refuses. */
export async function meter(db: Queries, { name, address }: Caller, setting?: number): Promise<Record<string, string>> {
  const limit = setting ?? PER_MINUTE[LOOPBACK.test(address) ? "local" : "remote"];
  if (limit === 0) return {};
  const { left, wait } = await takeTurn(db, `api ${name}`, { limit, seconds: 60 });
  const headers = {
    "ratelimit-limit": String(limit),
    "ratelimit-remaining": String(Math.max(left, 0)),
    "ratelimit-reset": String(wait),
  };
  if (left >= 0) return headers;
  throw new Problem(429, `The limit is ${limit} requests a minute. Try again in ${wait} s.`, {
    ...headers,
    "retry-after": String(wait),
  });
}
