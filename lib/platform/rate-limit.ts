import { getOrAdd } from "../core/collections";
import type { Queries } from "./database/client";
import { isLoopback } from "./loopback";
import { readSettings } from "./settings";
import { takeTurn, type Turn } from "./throttle";
import { together, type Together } from "./together";

// Everything on the server's own machine shares one address, and so gets more.
const LIMITS = {
  api: { setting: "PLUMBLINE_API_RATE_LIMIT", remote: 12_000, local: 120_000 },
  pages: { setting: "PLUMBLINE_PAGE_RATE_LIMIT", remote: 1200, local: 120_000 },
} as const;

export interface Metered {
  /** Whose allowance it is. */
  readonly name: string;
  readonly address: string;
}

export interface Standing {
  /** They say how the caller stands. */
  readonly headers: Readonly<Record<string, string>>;
  /** Only once the limit is passed. */
  readonly refusal?: string;
}

export function strangerAt(sender: string): Metered {
  const address = sender.slice(0, 60);
  return { address, name: `address ${address}` };
}

function standingOf(limit: number, left: number, wait: number): Standing {
  const headers = {
    "ratelimit-limit": String(limit),
    "ratelimit-remaining": String(Math.max(left, 0)),
    "ratelimit-reset": String(wait),
  };
  if (left >= 0) return { headers };
  const refusal = `The limit is ${limit} requests a minute. Try again in ${wait} s.`;
  return { headers: { ...headers, "retry-after": String(wait) }, refusal };
}

/** Counts each request to the API, or for a page. */
export function meterFor(db: Queries, kind: keyof typeof LIMITS = "api"): (caller: Metered) => Promise<Standing> {
  const setting = readSettings()[LIMITS[kind].setting];
  // A caller's requests all update one row, so those that come at once are counted in one statement.
  const counters = new Map<string, Together<Turn>>();
  return async ({ name, address }) => {
    const limit = setting ?? LIMITS[kind][isLoopback(address) ? "local" : "remote"];
    if (limit === 0) return { headers: {} };
    const key = `${limit} ${name}`;
    const count = getOrAdd(counters, key, () =>
      together(
        (uses) => takeTurn(db, `${kind} ${name}`, { limit, seconds: 60 }, { uses }),
        () => counters.delete(key),
      ),
    );
    const { value: turn, callersAfter } = await count();
    return standingOf(limit, turn.left + callersAfter, turn.wait);
  };
}
