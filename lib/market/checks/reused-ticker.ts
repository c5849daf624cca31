import { daysBetween } from "../../core/time/day";
import { figure, moved, fractionAtRisk, sizeOf, type DataQuery } from "./data-query";
import type { Look } from "./look";

const SILENT_DAYS = 30;
const UNLIKE = 3;

/** Prices come again under an id that had gone silent, and its price or supply is nothing like what it was. */
export function reusedTicker(look: Look): DataQuery | undefined {
  const { asset, day, price, supply } = look;
  if (!price || daysBetween(price.before.day, day) < SILENT_DAYS) return undefined;
  const isOtherSupply = supply && sizeOf(supply.ratio) >= UNLIKE;
  if (sizeOf(price.ratio) < UNLIKE && !isOtherSupply) return undefined;
  const [before, after] = [figure(price.before.value), figure(price.value.value)];
  return {
    check: "reused-ticker",
    asset,
    day,
    seen: `${before} ${after}`,
    text: `${asset} had no price after ${before} on ${price.before.day}, and is back at ${after} on ${day}${isOtherSupply ? `. Its supply ${moved(supply.ratio)}` : ""}. Its ticker may have passed to another asset, which needs an id of its own.`,
    source: look.sourceOf("price"),
    remedies: [{ kind: "input", field: "price" }],
    stake: { share: fractionAtRisk(price.ratio), from: "significant" },
  };
}
