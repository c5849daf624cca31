import type { Decimal } from "../../../core/numbers/decimal";
import { formatPercent } from "../../../core/numbers/format";
import type { Term } from "../guide-text";

// What several formulas say alike in the guide.

interface Financing {
  readonly rate?: string;
  readonly rateSpread: Decimal;
  readonly dayCount: number;
}

export function rateInWords({ rate, rateSpread }: Financing): string {
  if (!rate) return `${formatPercent(rateSpread)} a year`;
  if (rateSpread.isZero()) return rate;
  return `${rate} ${rateSpread.isNegative() ? "less" : "plus"} ${formatPercent(rateSpread.abs())}`;
}

export const LEVEL: Term = ["I_{t}", "The level on day t. Day s is the index's day before it."];
export const growthTerm = (of: string): Term => ["R", `The published level of ${of} on day t, over that on day s.`];
export const yearsTerm = (dayCount: number): Term => ["y", `The calendar days from s to t, over ${dayCount}.`];
export const financingTerms = (rule: Financing): Term[] => [
  ["r", `${rateInWords(rule)}${rule.rate ? ", by its last fixing on or before day s" : ""}.`],
  yearsTerm(rule.dayCount),
];
