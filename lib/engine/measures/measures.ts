import { z } from "zod";
import { compareText } from "../../core/collections";
import type { FactSource } from "../facts";
import * as field from "../fields";
import { compareDecimals, type Decimal } from "../../core/numbers/decimal";
import { formatMoney, formatNumber } from "../../core/numbers/format";
import type { ReviewDates } from "../schedule/review-dates";
import type { Candidate } from "../selection/candidate";
import { figureOf, unitsOf } from "../selection/fact-figures";

const NAMES = {
  "market-cap": "market cap",
  adtv: "average daily traded value",
  price: "price",
  score: "score",
} as const;

export const measure = z.union(
  [
    z.enum(Object.keys(NAMES) as (keyof typeof NAMES)[]),
    z.strictObject({ fact: field.fact }),
    /** Market cap on the number of units in this fact, or on the supply where a fact other than a free float is unknown. */
    z.strictObject({ marketCapOn: field.fact }),
  ],
  { error: `expected one of ${Object.keys(NAMES).join(", ")}, { fact: NAME }, { marketCapOn: NAME }` },
);
export type Measure = z.output<typeof measure>;

export const order = z.enum(["largest-first", "smallest-first"]).default("largest-first");

export interface Score {
  readonly total: Decimal;
  readonly parts: readonly { readonly label: string; readonly value: Decimal }[];
}

/** Where measures are read from. */
export interface Figures extends FactSource {
  readonly dates: ReviewDates;
  /** The index's. */
  readonly currency: string;
  /** From the last step that scored. */
  readonly scores: ReadonlyMap<string, Score>;
}

export const readsSupply = (by: Measure): boolean =>
  by === "market-cap" || (typeof by === "object" && "marketCapOn" in by);

export function nameOf(by: Measure): string {
  return typeof by === "string" ? NAMES[by] : "fact" in by ? by.fact : `market cap on ${by.marketCapOn}`;
}

/** Nothing, where the asset lacks the fact or the score. */
export function valueOf(candidate: Candidate, by: Measure, figures: Figures): Decimal | undefined {
  if (by === "market-cap") return candidate.marketCap;
  if (by === "adtv") return candidate.adtv;
  if (by === "price") return candidate.unitValue;
  if (by === "score") return figures.scores.get(candidate.asset)?.total;
  if ("fact" in by) return figureOf(candidate, by.fact, figures);
  return unitsOf(candidate, by.marketCapOn, figures)?.times(candidate.unitValue) ?? candidate.marketCap;
}

export function formatValue(value: Decimal, by: Measure, currency: string): string {
  if (by === "adtv" || readsSupply(by)) return formatMoney(value, currency);
  const number = formatNumber(by === "score" ? value.toDecimalPlaces(4) : value.toSignificantDigits(15));
  return by === "price" ? `${currency} ${number}` : number;
}

const bySize = (a: Candidate, b: Candidate): number =>
  compareDecimals(b.marketCap, a.marketCap) || compareText(a.asset, b.asset);

/** Largest first, unless told otherwise. A tie goes to the larger market cap, and then to the id that sorts first. */
export function sortByValue(
  candidates: readonly Candidate[],
  value: (candidate: Candidate) => Decimal,
  direction: z.output<typeof order> = "largest-first",
): Candidate[] {
  const sign = direction === "largest-first" ? 1 : -1;
  return candidates
    .map((candidate) => ({ candidate, value: value(candidate) }))
    .sort((a, b) => sign * compareDecimals(b.value, a.value) || bySize(a.candidate, b.candidate))
    .map(({ candidate }) => candidate);
}

export function sortBy(candidates: readonly Candidate[], by: "market-cap" | "adtv"): Candidate[] {
  return by === "adtv" ? sortByValue(candidates, ({ adtv }) => adtv) : candidates.toSorted(bySize);
}
