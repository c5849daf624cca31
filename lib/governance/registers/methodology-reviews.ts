import { groupBy } from "../../engine/collections";
import { isAliveOn } from "../../engine/rules";
import { monthsBefore, type Day } from "../../engine/time/day";
import type { Instant } from "../../engine/time/instant";
import type { Queries } from "../../platform/database/client";
import { loadIndices } from "../../publication/indices";
import { formatValue, OWNER, REASON, type ValuesOf } from "./form";
import type { Register, RegisterEntry } from "./register";
import { findEntries } from "./store";

const PLAN = {
  title: { kind: "line", label: "Title" },
  owner: OWNER,
  due: { kind: "day", label: "Due" },
  indices: { kind: "indices", label: "Indices" },
} as const;
const MINUTES = {
  held: { kind: "day", label: "Held on", when: "past" },
  conclusion: {
    kind: "choice",
    label: "Conclusion",
    choices: ["No change", "Change recommended", "Cessation recommended"],
  },
  present: { kind: "line", label: "Present" },
  minutes: { kind: "text", label: "Minutes" },
} as const;

type Review = ValuesOf<typeof PLAN> & Partial<ValuesOf<typeof MINUTES>>;

export const METHODOLOGY_REVIEWS: Register<Review> = {
  name: "methodology-reviews",
  label: "Methodology reviews",
  purpose: "Each index’s methodology is reviewed at least once a year, and the meeting is minuted.",
  prefix: "MR",
  fields: { ...PLAN, ...MINUTES, ...REASON },
  columns: ["held", "conclusion"],
  title: ({ title }) => title,
  duty: ({ indices }) => `Review the methodology of ${formatValue(indices)}`,
  status: ({ due }, today) => (due < today ? undefined : "Planned"),
  opening: { label: "Plan a review", did: "planned a methodology review", form: PLAN },
  steps: {
    minute: {
      label: "Record the minutes",
      did: "minuted the methodology review",
      by: "owner or keeper",
      form: MINUTES,
      closes: "Held",
    },
    amend: { label: "Amend", did: "amended the methodology review", by: "keeper", form: PLAN, amends: true },
    cancel: {
      label: "Call off",
      did: "called off the methodology review",
      by: "keeper",
      form: REASON,
      closes: "Called off",
    },
  },
};

export interface ReviewStanding {
  readonly ticker: string;
  readonly last?: RegisterEntry<Review>;
  /** A year after the last. With none on record, one is due now. */
  readonly due?: Day;
  readonly isDue: boolean;
  readonly planned?: RegisterEntry<Review>;
}

/** Where each index stands with its annual review. */
export async function reviewStandings(db: Queries, today: Day, before?: Instant): Promise<ReviewStanding[]> {
  const reviews = await findEntries(db, METHODOLOGY_REVIEWS, { before });
  const running = (await loadIndices(db)).filter((index) => isAliveOn(index, today));
  return running.map(({ ticker }) => {
    const own = reviews.filter(({ values }) => values.indices.includes(ticker));
    const latest = own
      .flatMap(({ values }) => values.held ?? [])
      .sort()
      .at(-1);
    const due = latest && monthsBefore(latest, -12);
    return {
      ticker,
      last: latest && own.findLast(({ values }) => values.held === latest),
      due,
      isDue: !due || due <= today,
      planned: own.find(({ closed }) => !closed),
    };
  });
}

/** Indices that were last reviewed together, and will be again, stand alike. */
export function alike(standings: readonly ReviewStanding[]): (ReviewStanding & { tickers: string[] })[] {
  const groups = groupBy(standings, ({ last, planned }) => `${last?.id} ${planned?.id}`);
  return [...groups.values()].map((group) => ({ ...group[0]!, tickers: group.map(({ ticker }) => ticker) }));
}
