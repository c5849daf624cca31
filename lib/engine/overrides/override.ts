import type { CorporateActionKind } from "../market/records";
import type { Field } from "../market/series";
import { isSameSource } from "../market/sources";
import type { DecimalText } from "../../core/numbers/decimal";
import { formatNumber, formatPercent } from "../../core/numbers/format";
import { formatMonth, type Day, type Month } from "../../core/time/day";

/** As a methodology names them. An exchange rate is an input. */
export const OVERRIDE_KINDS = [
  "input",
  "fact",
  "event",
  "source",
  "force",
  "weight",
  "delete",
  "move",
  "skip",
] as const;
export type OverrideKind = (typeof OVERRIDE_KINDS)[number];

/** Where a value is left out, the original is disregarded. */
export type Act =
  | { readonly kind: "input"; readonly asset: string; readonly field: Field; readonly value?: DecimalText }
  | { readonly kind: "rate"; readonly currency: string; readonly value: DecimalText }
  | { readonly kind: "fact"; readonly asset: string; readonly fact: string; readonly value?: string }
  | {
      readonly kind: "event";
      readonly asset: string;
      readonly event: CorporateActionKind;
      readonly ratio?: DecimalText;
      readonly amount?: DecimalText;
    }
  | { readonly kind: "source"; readonly source: string; readonly asset?: string }
  | { readonly kind: "force"; readonly asset: string; readonly selected: boolean }
  | { readonly kind: "weight"; readonly asset: string; readonly weight: DecimalText }
  | { readonly kind: "delete"; readonly asset: string; readonly exitPrice?: DecimalText }
  | { readonly kind: "move"; readonly month: Month; readonly announcement?: Day; readonly rebalance?: Day }
  /** Its days are those of the rebalances that do not take place. */
  | { readonly kind: "skip"; readonly month: Month };

/**
 * An act of discretion. It bears on the data of the days `from` through `through`, and on the reviews whose data date
 * is one of them. An event or a deletion is on the first. Of two that clash, the later in a list wins.
 */
export type Override = Act & { readonly id: string; readonly from: Day; readonly through: Day };
export type OverrideOf<Kind extends Act["kind"]> = Extract<Override, { kind: Kind }>;

export const covers = ({ from, through }: Override, day: Day): boolean => from <= day && day <= through;
export const assetOf = (act: Act): string | undefined => ("asset" in act ? act.asset : undefined);

export function excludes(override: OverrideOf<"source">, source: string, asset: string, day: Day): boolean {
  return covers(override, day) && (override.asset ?? asset) === asset && isSameSource(override.source, source);
}

export function ofKind<Kind extends Act["kind"]>(overrides: readonly Override[] = [], kind: Kind): OverrideOf<Kind>[] {
  return overrides.filter((override): override is OverrideOf<Kind> => override.kind === kind);
}

export function isSkipped(
  { overrides }: { readonly overrides?: readonly Override[] },
  { month, rebalance }: { readonly month: Month; readonly rebalance: Day },
): boolean {
  return ofKind(overrides, "skip").some((skip) => skip.month === month && covers(skip, rebalance));
}

/** It can change a close, and not only a review. */
export function bearsOnCloses(act: Act): boolean {
  return act.kind === "input"
    ? act.field === "price"
    : ["rate", "event", "source", "delete", "fact"].includes(act.kind);
}

export function describeAct(act: Act): string {
  switch (act.kind) {
    case "input":
      return act.value
        ? `Set the ${act.field} of ${act.asset} to ${formatNumber(act.value)}`
        : `Disregard the ${act.field} of ${act.asset}`;
    case "rate":
      return `Set the ${act.currency} exchange rate to USD ${formatNumber(act.value)}`;
    case "fact":
      return act.value
        ? `Set the fact ${act.fact} of ${act.asset} to ${act.value}`
        : `Disregard the fact ${act.fact} of ${act.asset}`;
    case "event": {
      const terms = [act.ratio && `a ratio of ${act.ratio}`, act.amount && `an amount of ${act.amount}`].filter(
        Boolean,
      );
      const event = `the ${act.event.replace("_", " ")} of ${act.asset}`;
      return terms.length > 0 ? `Give ${event} ${terms.join(" and ")}` : `Disregard ${event}`;
    }
    case "source":
      return `Exclude ${act.source} from ${act.asset ? `the price of ${act.asset}` : "all prices"}`;
    case "force":
      return `Force ${act.asset} ${act.selected ? "into" : "out of"} the review`;
    case "weight":
      return `Set the weight of ${act.asset} to ${formatPercent(act.weight)}`;
    case "delete":
      return `Delete ${act.asset}${act.exitPrice ? ` at a price of ${formatNumber(act.exitPrice)}` : ""}`;
    case "skip":
      return `Skip the ${formatMonth(act.month)} review`;
    case "move": {
      const moves = [
        act.announcement && `announcement to ${act.announcement}`,
        act.rebalance && `rebalance to ${act.rebalance}`,
      ];
      return `Move the ${formatMonth(act.month)} ${moves.filter(Boolean).join(" and ")}`;
    }
  }
}
