import { getOrAdd } from "@/lib/engine/collections";
import type { Queries } from "@/lib/platform/database/client";
import { takeTurn, type Turn } from "@/lib/platform/throttle";
import { together, type Together } from "@/lib/platform/together";
import type { Caller } from "./caller";
import { Problem } from "./respond";

// Everything on the server's own machine shares one address, and so gets more.
const PER_MINUTE = { remote: 12_000, local: 120_000 };
const LOOPBACK = /^(::1|(::ffff:)?127\.[\d.]+)$/;

type Headers = Record<string, string>;

function standing(limit: number, left: number, wait: number): Headers {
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

/** Counts each request. It gives the headers that say how the caller stands, or refuses. */
export function meterFor(db: Queries, setting?: number): (caller: Caller) => Promise<Headers> {
  // A caller's requests all update one row, so those that come at once are counted in one statement.
  const counters = new Map<string, Together<Turn>>();
  return async ({ name, address }) => {
    const limit = setting ?? PER_MINUTE[LOOPBACK.test(address) ? "local" : "remote"];
    if (limit === 0) return {};
    const key = `${limit} ${name}`;
    const count = getOrAdd(counters, key, () =>
      together(
        (uses) => takeTurn(db, `api ${name}`, { limit, seconds: 60 }, uses),
        () => counters.delete(key),
      ),
    );
    const { value: turn, callersAfter } = await count();
    return standing(limit, turn.left + callersAfter, turn.wait);
  };
}
