import { z } from "zod";
import { successorOf, type ForkRule } from "../actions/fork";
import * as field from "../fields";
import type { Market } from "../market/market";
import { ASSET_CLASSES } from "../market/records";
import type { Day } from "../../core/time/day";

/** A review takes no asset from a class if its last price is older than this on the data date. */
export const STALE_AFTER_DAYS = 31;

export const universeRule = z
  .strictObject({
    cites: field.cites,
    class: z.enum(ASSET_CLASSES).optional(),
    assets: z.array(field.text).min(1, "expected at least one asset").optional(),
    /** Constituents that need pass no step of the selection, and take none of its places. */
    always: z.array(field.text).default([]),
  })
  .refine((rule) => !rule.class !== !rule.assets, "expected either class or assets");
type UniverseRule = z.output<typeof universeRule>;

/** The assets that a review considers. One that had no price by the data date did not exist for it. */
export function universeOf(rule: UniverseRule, market: Market, dataDate: Day, forks: ForkRule): readonly string[] {
  if (rule.assets) return [...new Set(rule.assets.map((asset) => successorOf(forks, market, asset, dataDate)))];
  return market.pricedBy(dataDate, rule.class!);
}

export function describeUniverse(rule: UniverseRule, needsSupply: boolean): string {
  const which = rule.assets ? rule.assets.join(", ") : `every asset of the class ${rule.class}`;
  const always = rule.always.length > 0 ? ` The index holds ${rule.always.join(", ")} besides those selected.` : "";
  const fresh = rule.class ? ` Its price may be at most ${STALE_AFTER_DAYS} days old then.` : "";
  return `The universe is ${which}. An asset needs a price${needsSupply ? " and a supply" : ""} by the data date.${fresh}${always}`;
}
