import { z } from "zod";
import { Refusal } from "../../../core/errors";
import { accrualRule } from "../../actions/accrual";
import { corporateActionsRule } from "../../actions/corporate-actions";
import { deletionRule } from "../../actions/deletion";
import { forkRule } from "../../actions/fork";
import { assumeRule } from "../../facts";
import * as field from "../../fields";
import { closeRule } from "../../pricing/close-rule";
import { versionOn, type IndexDefinition, type Rules } from "../../rules";
import { compositionRule } from "../../selection/composition-rule";
import { formulaRule } from "./formula";
import { inputRule } from "../../review/recorded-inputs";
import { scheduleRule } from "../../schedule/schedule-rule";
import { selectionRule } from "../../selection/steps";
import { tradedValueRule } from "../../measures/traded-value";
import { universeRule } from "../../selection/universe";
import type { Day } from "../../../core/time/day";
import { weightingRule } from "../../weighting/steps";

export const holdingsSchema = z.strictObject({
  version: field.text,
  effective: field.day,
  /** In place of a schedule, a universe and a selection. */
  composition: compositionRule.optional(),
  schedule: scheduleRule.optional(),
  close: closeRule,
  universe: universeRule.optional(),
  inputs: z.array(inputRule).default([]),
  assume: assumeRule.optional(),
  tradedValue: tradedValueRule.optional(),
  selection: z.array(selectionRule).default([]),
  weighting: z.array(weightingRule).default([]),
  forks: forkRule.prefault({ treatment: "ignore" }),
  corporateActions: corporateActionsRule.optional(),
  accrual: accrualRule.optional(),
  deletions: deletionRule.prefault({ replace: false }),
  formula: formulaRule,
});
export type HoldingsRules = z.output<typeof holdingsSchema>;

export const hasHoldings = (rules: Rules): rules is HoldingsRules => "weighting" in rules;

/** Those of its settings that only an index with holdings has. Any other has none. */
export const holdingsSettings = (rules: Rules): Partial<HoldingsRules> => (hasHoldings(rules) ? rules : {});

/** The version in force on a day, for what only an index that holds assets can do. */
export function holdingsRulesOn(index: IndexDefinition, day: Day): HoldingsRules {
  const rules = versionOn(index, day);
  if (hasHoldings(rules)) return rules;
  throw new Refusal("invalid-input", `${index.ticker} has no constituents: its formula is ${rules.formula.kind}.`);
}

/** Lists decide its constituents, under some version of its rules. */
export const hasLists = ({ versions }: IndexDefinition): boolean =>
  versions.some((rules) => holdingsSettings(rules).composition);
