import { z } from "zod";
import { CORPORATE_ACTION_KINDS } from "@/lib/engine/market/records";
import { date, decimal, instant } from "../_api";

// What several areas answer with.

export const texts = z.array(z.string());
export const idParams = (example: string): z.ZodObject<{ id: z.ZodString }> =>
  z.object({ id: z.string().meta({ example }) });
export const created = z.object({ id: z.string() });
export const person = z.object({ id: z.string(), name: z.string(), role: z.string() });

export const reviewDates = z.object({
  id: z
    .string()
    .describe("Names the review among those of its index: its month as a rule, or for a list such as 2025-06-20-list."),
  dataDate: date.describe("The last day whose data counts."),
  announcement: date,
  rebalance: date.describe("It takes effect after this day's close."),
});

export const marketEvent = z.object({
  date,
  asset: z.string(),
  event: z.enum(CORPORATE_ACTION_KINDS),
  ratio: decimal.optional(),
  amount: decimal.optional(),
  currency: z.string().optional().describe("Of the amount. Without it, the amount is in the asset's currency."),
  other: z.string().optional(),
  successor: z.boolean().optional(),
  checked: z.boolean().optional().describe("It was found to be true, though the prices seem to contradict it."),
});

export const change = z.object({
  day: date,
  timing: z.enum(["open", "close"]).describe("Before the day's close is calculated, or after it."),
  text: z.string(),
  divisorBefore: decimal.optional(),
  divisor: decimal,
});

export const ledgerEntry = z.object({
  sequence: z.int(),
  at: instant,
  actor: person.optional().describe("Absent where Plumbline acted by rule."),
  type: z.string(),
  subject: z.string(),
  text: z.string(),
  comment: z.string().optional(),
  hash: z.string(),
});

const signature = z.object({ by: person, at: instant });

export const proposal = z.object({
  id: z.string(),
  kind: z.string().describe("Such as review, event, override, revocation or correction."),
  title: z.string(),
  status: z.string().describe("draft, submitted, returned, approved, effective, expired, withdrawn or skipped."),
  hash: z.string().describe("What a decision on it must quote."),
  tickers: texts,
  assets: texts,
  sitting: z.string().optional(),
  approvers: texts.describe("The roles that approve it, in turn."),
  dependsOn: texts,
  deadline: instant,
  expiresAt: instant.describe(
    "When it takes effect. A review or a corporate action that is undecided then holds the close.",
  ),
  escalatedAt: instant.optional(),
  submission: signature.optional(),
  approvals: z.array(signature),
  announced: z.boolean(),
});

export const standing = z.object({
  proposal,
  actions: texts.describe("The decisions that are yours to take, once nothing blocks them."),
  notTheirs: z.string().optional().describe("Why you cannot approve it."),
  faults: texts.describe(
    "What must be put right first. A list gives what was last stored; one proposal's own answer calculates its indices too.",
  ),
  waitsFor: z.array(z.object({ id: z.string() })),
  sentBack: z
    .object({ by: z.string(), at: instant, comment: z.string() })
    .optional()
    .describe("Who sent it back, and why, until it is submitted again."),
  isTheirs: z.boolean().describe("It is waiting for you."),
});

const shift = z.object({
  added: texts,
  removed: texts,
  turnover: decimal,
  weights: z.array(z.object({ asset: z.string(), without: decimal, with: decimal })).describe("Those that move most."),
});
export const overrideEffect = z.object({
  ticker: z.string(),
  isDependent: z.boolean().describe("It is reached through an index that it is built on."),
  level: z
    .object({ day: date, without: decimal, with: decimal, basisPoints: decimal, isPublished: z.boolean() })
    .optional(),
  holdings: shift.optional(),
  review: shift.extend({ dataDate: date }).optional(),
  dates: z.object({ without: reviewDates, with: reviewDates }).optional(),
  warnings: texts,
});

/** The fields `sectors` and `countries`, with these weights in each row. */
export function exposures<Weights extends z.ZodRawShape>(
  weights: Weights,
): Record<"sectors" | "countries", z.ZodArray<z.ZodObject<{ name: z.ZodString; assets: z.ZodInt } & Weights>>> {
  const rows = z.array(z.object({ name: z.string(), assets: z.int(), ...weights }));
  return {
    sectors: rows.describe("By the fact `sector`, largest first. Empty if no constituent has one."),
    countries: rows.describe("By the fact `country`, or else the asset's own."),
  };
}
