import { sum } from "../../core/numbers/decimal";
import { formatNumber } from "../../core/numbers/format";
import type { Score } from "../measures/measure";
import type { Candidate } from "./candidate";
import { nameOf, type Measure } from "../measures/measures";
import type { Selection, SelectionContext } from "./selection";

/** Gives each candidate the sum of its parts as its score. */
export function scored(
  selection: Selection,
  { note }: SelectionContext,
  partsOf: (candidate: Candidate) => Score["parts"],
): Selection {
  const scores = new Map<string, Score>();
  for (const candidate of selection.pool) {
    const parts = partsOf(candidate);
    const total = sum(parts.map(({ value }) => value));
    scores.set(candidate.asset, { total, parts });
    note?.(candidate.asset, {
      verdict: "noted",
      text: `It scores ${formatNumber(total.toDecimalPlaces(4))}: ${parts.map(({ label, value }) => `${label} ${formatNumber(value.toDecimalPlaces(4))}`).join(", ")}.`,
      value: total.toFixed(),
    });
  }
  return { ...selection, scores };
}

export function warnOfMissing(asset: string, by: Measure, { warn, dates }: SelectionContext): void {
  warn({
    code: "missing-metric",
    asset,
    text: `${asset} has no ${nameOf(by)} by ${dates.dataDate}, so it scores 0 on it.`,
  });
}
