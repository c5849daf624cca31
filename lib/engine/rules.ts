import { z } from "zod";
import { corporateActionsRule, type IndexReturn } from "./actions/corporate-actions";
import { deletionRule } from "./actions/deletion";
import { forkRule } from "./actions/fork";
import { assumeRule } from "./facts";
import * as field from "./fields";
import { closeRule } from "./pricing/close-rule";
import { formulaRule } from "./models/holdings/formula";
import type { CloseTerms } from "./pricing/last-close";
import type { Decimal } from "../core/numbers/decimal";
import { inputRule } from "./review/recorded-inputs";
import type { Override } from "./overrides/override";
import { scheduleRule } from "./schedule/schedule-rule";
import { selectionRule } from "./selection/steps";
import { tradedValueRule } from "./measures/traded-value";
import { universeRule } from "./selection/universe";
import type { Day, Month } from "../core/time/day";
import { weightingRule } from "./weighting/steps";

/** One dated version of an index's rules. */
export const rulesSchema = z.strictObject({
  version: field.text,
  effective: field.day,
  schedule: scheduleRule,
  close: closeRule,
  universe: universeRule,
  inputs: z.array(inputRule).default([]),
  assume: assumeRule.optional(),
  tradedValue: tradedValueRule.optional(),
  selection: z.array(selectionRule).default([]),
  weighting: z.array(weightingRule).min(1, "expected at least one weighting step"),
  forks: forkRule.prefault({ treatment: "ignore" }),
  corporateActions: corporateActionsRule.optional(),
  deletions: deletionRule.prefault({ replace: false }),
  formula: formulaRule,
});
export type Rules = z.output<typeof rulesSchema>;

/** As much of a methodology as a calculation needs. */
export interface IndexDefinition {
  readonly ticker: string;
  readonly currency: string;
  /** Price return, if left out. */
  readonly returnType?: IndexReturn;
  readonly base: {
    readonly date: Day;
    readonly value: Decimal;
    /** The month whose review gives the first composition, if not the base date's. */
    readonly review?: Month;
    /** That review's data date, if not the schedule's. */
    readonly dataDate?: Day;
    /** The first day of a history that holds the base date's quantities. */
    readonly backCastFrom?: Day;
    /** Where the index starts if the data gives it no constituent on its base date. */
    readonly rebaseAt?: "value" | "price";
  };
  readonly cessation?: { readonly lastDay: Day };
  /** Oldest first. */
  readonly versions: readonly [Rules, ...Rules[]];
  /** The acts of discretion that apply to it. */
  readonly overrides?: readonly Override[];
}

/** The version in force on a day. The first one also governs the back-test before it. */
export function versionOn<Version extends Rules>(
  index: { readonly versions: readonly [Version, ...Version[]] },
  day: Day,
): Version {
  let at = index.versions.length - 1;
  while (at > 0 && index.versions[at]!.effective > day) at--;
  return index.versions[at]!;
}

/** That day, or the index's last one if it has ceased by then. */
export function whileAlive({ cessation }: Pick<IndexDefinition, "cessation">, day: Day): Day {
  return cessation && cessation.lastDay < day ? cessation.lastDay : day;
}

export const isAliveOn = (index: Pick<IndexDefinition, "cessation">, day: Day): boolean =>
  whileAlive(index, day) === day;

export function priceTermsOn(index: IndexDefinition, day: Day): CloseTerms {
  const { formula, close } = versionOn(index, day);
  return { currency: index.currency, rounding: formula.rounding, close };
}
