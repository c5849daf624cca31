import { isAliveOn } from "../../engine/rules";
import { earlier, monthsBefore, type Day } from "../../core/time/day";
import type { Instant } from "../../core/time/instant";
import type { Methodology } from "../../methodology/schema";
import { mainIndices } from "../../methodology/series";
import type { Queries } from "../../platform/database/client";
import { loadIndices } from "../../calculation/indices";
import { formatValue, REASON, type ValuesOf } from "./form";
import { HELD, PLAN, standingOf, type ReviewStanding } from "./periodic-reviews";
import type { Register } from "./register";
import { findEntries } from "./store";

const PUBLISHED = "Published in the statement.";
const KEPT = `${PUBLISHED} Left empty, the last one given stands.`;

const OUTCOME = {
  held: HELD,
  administrator: { kind: "line", label: "Administrator", hint: `Its legal name. ${PUBLISHED}` },
  type: {
    kind: "line",
    label: "Type of benchmark",
    hint: `Under Title III of the Regulation, with the provision, or that it is of none. ${PUBLISHED}`,
  },
  contributions: { kind: "choice", label: "Contributed input data", choices: ["Not used", "Used"], hint: PUBLISHED },
  rationale: { kind: "text", label: "Why this methodology", optional: true, hint: KEPT },
  esg: {
    kind: "text",
    label: "ESG factors",
    optional: true,
    hint: `How the key elements of the methodology reflect them, or that none does. It is in the guide too. ${KEPT}`,
  },
  climate: {
    kind: "text",
    label: "Carbon emissions and the Paris Agreement",
    optional: true,
    hint: `Whether, how and how far the methodology aligns with reducing emissions or with the Agreement's objectives. ${KEPT}`,
  },
  esgRange: {
    kind: "text",
    label: "Your climate and ESG benchmarks",
    optional: true,
    hint: `Whether you provide any EU Climate Transition or Paris-aligned Benchmark, and any that pursues ESG objectives or takes ESG factors into account. ${KEPT}`,
  },
  limitations: { kind: "text", label: "Further limitations", optional: true, hint: KEPT },
  findings: { kind: "text", label: "Findings", hint: "Not published." },
} as const;

type Review = ValuesOf<typeof PLAN> & Partial<ValuesOf<typeof OUTCOME>>;

export const STATEMENT_REVIEWS: Register<Review> = {
  name: "statement-reviews",
  label: "Statement reviews",
  purpose: "Each index’s benchmark statement is reviewed when its methodology changes, and at least every two years.",
  prefix: "SR",
  fields: { ...PLAN, ...OUTCOME, ...REASON },
  columns: ["held"],
  title: ({ title }) => title,
  duty: ({ indices }) => `Review the benchmark statement of ${formatValue(indices)}`,
  status: ({ due }, today) => (due < today ? undefined : "Planned"),
  judgesIndices: true,
  opening: { label: "Plan a review", did: "planned a review of benchmark statements", form: PLAN },
  steps: {
    record: {
      label: "Record the review",
      did: "reviewed the benchmark statements",
      by: "register owner",
      form: OUTCOME,
      closes: "Held",
    },
    amend: { label: "Amend", did: "amended the statement review", by: "register owner", form: PLAN, amends: true },
    cancel: {
      label: "Call off",
      did: "called off the statement review",
      by: "register owner",
      form: REASON,
      closes: "Called off",
    },
  },
};

/** Two years after a review, or when a version that it did not see took effect. */
export function statementDue({ versions }: Methodology, held: Day, today: Day): Day {
  const unseen = versions.find(({ effective }) => effective > held && effective <= today);
  const lapse = monthsBefore(held, -24);
  return unseen ? earlier(unseen.effective, lapse) : lapse;
}

/** Where the statement of each index that has not ceased stands with its review. */
export async function statementStandings(db: Queries, today: Day, before?: Instant): Promise<ReviewStanding[]> {
  const reviews = await findEntries(db, STATEMENT_REVIEWS, { before });
  return mainIndices(await loadIndices(db))
    .filter((index) => isAliveOn(index, today))
    .map((index) => standingOf(index.ticker, reviews, today, (held) => statementDue(index, held, today)));
}
