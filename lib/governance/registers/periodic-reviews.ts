import { groupBy } from "../../core/collections";
import type { Day } from "../../core/time/day";
import { OWNER, type ValuesOf } from "./form";
import type { RegisterEntry } from "./register";

// What the reviews of methodologies and of benchmark statements share: each is planned, held, and falls due again.

export const PLAN = {
  title: { kind: "line", label: "Title" },
  owner: OWNER,
  due: { kind: "day", label: "Due" },
  indices: { kind: "indices", label: "Indices" },
} as const;
export const HELD = { kind: "day", label: "Held on", when: "past" } as const;

type Review = RegisterEntry<ValuesOf<typeof PLAN> & { readonly held?: Day }>;

export interface ReviewStanding {
  readonly ticker: string;
  readonly last?: Review;
  /** With none on record, one is due now. */
  readonly due?: Day;
  readonly isDue: boolean;
  readonly planned?: Review;
}

export function standingOf(
  ticker: string,
  reviews: readonly Review[],
  today: Day,
  dueAfter: (held: Day) => Day,
): ReviewStanding {
  const own = reviews.filter(({ values }) => values.indices.includes(ticker));
  const latest = own
    .flatMap(({ values }) => values.held ?? [])
    .sort()
    .at(-1);
  const due = latest && dueAfter(latest);
  return {
    ticker,
    last: latest && own.findLast(({ values }) => values.held === latest),
    due,
    isDue: !due || due <= today,
    planned: own.find(({ closed }) => !closed),
  };
}

/** Indices that were last reviewed together, and will be again, share one row. */
export function alike(standings: readonly ReviewStanding[]): (ReviewStanding & { tickers: string[] })[] {
  const groups = groupBy(standings, ({ last, due, planned }) => `${last?.id} ${due} ${planned?.id}`);
  return [...groups.values()].map((group) => ({ ...group[0]!, tickers: group.map(({ ticker }) => ticker) }));
}
