import type { z } from "zod";
import type { Decimal } from "../../core/numbers/decimal";
import type { Figures } from "../measures/measure";
import type { StepResult, Journal } from "../review/reason";
import type { Step, StepRule } from "../step";
import type { Candidate } from "./candidate";
import { nameOf, valueOf, whyLacking, type Measure } from "../measures/measures";

/** What the steps of a selection hand on. Whatever is in the pool at the end is selected. */
export interface Selection {
  readonly pool: readonly Candidate[];
  /** From the last step that ranked. An asset keeps its rank when others drop out. */
  readonly ranks: ReadonlyMap<string, number>;
  /** Ranked but not selected, best first: these replace a deleted constituent. */
  readonly reserves: readonly Candidate[];
  readonly scores: Figures["scores"];
}

export interface SelectionContext extends Journal, Figures {
  /** Any asset's figures, in the pool or not. */
  candidate(asset: string): Candidate | undefined;
  /** The constituents of this index, or of the one named, after the close of the data date. */
  held(ticker?: string): ReadonlySet<string>;
  /** What another index chose at the same review. */
  chosenBy(ticker: string): ReadonlySet<string>;
}

export function selectionStep<Schema extends z.ZodType<StepRule>>(
  step: Step<Schema, Selection, SelectionContext>,
): typeof step {
  return step;
}

/** Keeps the candidates that pass, and has `explain` say why of each. */
export function screen(
  selection: Selection,
  { note }: Journal,
  passes: (candidate: Candidate) => boolean,
  explain: (candidate: Candidate, passed: boolean) => Omit<StepResult, "verdict"> | undefined,
): Selection {
  const pool = selection.pool.filter((candidate) => {
    const passed = passes(candidate);
    const result = note && explain(candidate, passed);
    if (result) note(candidate.asset, { verdict: passed ? "passed" : "failed", ...result });
    return passed;
  });
  return { ...selection, pool };
}

/** Keeps the candidates that have a value for each of the measures. */
export function measurable(selection: Selection, context: SelectionContext, measures: readonly Measure[]): Selection {
  // Every candidate has a market cap and a price.
  if (measures.every((by) => by === "market-cap" || by === "price")) return selection;
  const lacking = (candidate: Candidate): Measure | undefined =>
    measures.find((by) => !valueOf(candidate, by, context));
  return screen(
    selection,
    context,
    (candidate) => !lacking(candidate),
    (candidate) => {
      const by = lacking(candidate);
      const why = by && whyLacking(by, context);
      return by && { text: `Its ${nameOf(by)} is unknown${why ? `: ${why}` : ""}.` };
    },
  );
}

/** Says so where a review leaves places empty. With no candidate at all, the review itself says so. */
export function warnIfShort(filled: number, places: number, { warn }: Journal): void {
  if (filled === 0 || filled >= places) return;
  warn({
    code: "too-few-assets",
    text: `Only ${filled} of the ${places} places could be filled with eligible assets.`,
  });
}

export function ranksOf(ordered: readonly Candidate[]): Map<string, number> {
  const ranks = new Map<string, number>();
  ordered.forEach(({ asset }, position) => ranks.set(asset, position + 1));
  return ranks;
}

/** Short of a threshold by a tenth or less. */
export const isJustShort = (value: Decimal, threshold: Decimal): boolean =>
  value.lessThan(threshold) && value.greaterThanOrEqualTo(threshold.times("0.9"));
