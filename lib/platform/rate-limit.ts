import { getOrAdd } from "../engine/collections";
import type { Queries } from "./database/client";
import { readSettings } from "./settings";
import { takeTurn, type Turn } from "./throttle";
import { together, type Together } from "./together";

// Everything on the server's own machine shares one address, and so gets more.
const PER_MINUTE = { remote: 12_000, local: 120_000 };
const LOOPBACK = /^(::1|(::ffff:)?127\.[\d.]+)$/;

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

/** Counts each request to the API. */
export function meterFor(db: Queries): (caller: Metered) => Promise<Standing> {
  const setting = readSettings().PLUMBLINE_API_RATE_LIMIT;
  // A caller's requests all update one row, so those that come at once are counted in one statement.
  const counters = new Map<string, Together<Turn>>();
  return async ({ name, address }) => {
    const limit = setting ?? PER_MINUTE[LOOPBACK.test(address) ? "local" : "remote"];
    if (limit === 0) return { headers: {} };
    const key = `${limit} ${name}`;
    const count = getOrAdd(counters, key, () =>
      together(
        (uses) => takeTurn(db, `api ${name}`, { limit, seconds: 60 }, uses),
        () => counters.delete(key),
      ),
    );
    const { value: turn, callersAfter } = await count();
    return standingOf(limit, turn.left + callersAfter, turn.wait);
  };
}
