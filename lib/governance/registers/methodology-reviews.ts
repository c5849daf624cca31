import { isAliveOn } from "../../engine/rules";
import { monthsBefore, type Day } from "../../core/time/day";
import type { Instant } from "../../core/time/instant";
import { mainIndices } from "../../methodology/series";
import type { Queries } from "../../platform/database/client";
import { loadIndices } from "../../calculation/indices";
import { formatValue, REASON, type ValuesOf } from "./form";
import { HELD, PLAN, standingOf, type ReviewStanding } from "./periodic-reviews";
import type { Register } from "./register";
import { findEntries } from "./store";

const MINUTES = {
  held: HELD,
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
  judgesIndices: true,
  opening: { label: "Plan a review", did: "planned a methodology review", form: PLAN },
  steps: {
    minute: {
      label: "Record the minutes",
      did: "minuted the methodology review",
      by: "either owner",
      form: MINUTES,
      closes: "Held",
    },
    amend: { label: "Amend", did: "amended the methodology review", by: "register owner", form: PLAN, amends: true },
    cancel: {
      label: "Call off",
      did: "called off the methodology review",
      by: "register owner",
      form: REASON,
      closes: "Called off",
    },
  },
};

/** Where each index stands with its annual review. */
export async function reviewStandings(db: Queries, today: Day, before?: Instant): Promise<ReviewStanding[]> {
  const reviews = await findEntries(db, METHODOLOGY_REVIEWS, { before });
  return mainIndices(await loadIndices(db))
    .filter((index) => isAliveOn(index, today))
    .map(({ ticker }) => standingOf(ticker, reviews, today, (held) => monthsBefore(held, -12)));
}
