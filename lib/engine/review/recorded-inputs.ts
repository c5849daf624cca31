import { z } from "zod";
import * as field from "../fields";
import type { Market } from "../market/market";
import type { Day } from "../../core/time/day";

/** A fact that someone outside supplies, and that every review records as it found it. */
export const inputRule = z.strictObject({ cites: field.cites, fact: field.fact, suppliedBy: field.text });
type InputRule = z.output<typeof inputRule>;

export interface RecordedInput extends InputRule {
  /** For each asset of the universe that has the fact on the data date. */
  readonly values: readonly { readonly asset: string; readonly value: string; readonly since: Day }[];
}

export function recordInput(rule: InputRule, assets: readonly string[], market: Market, day: Day): RecordedInput {
  const values = assets.flatMap((asset) => {
    const known = market.fact(asset, rule.fact, day);
    return known?.value ? { asset, value: known.value, since: known.date } : [];
  });
  return { ...rule, values };
}

export const describeInput = ({ fact, suppliedBy }: InputRule): string =>
  `The fact ${fact} is supplied by ${suppliedBy}, and each review records it.`;
