import { splitFactor } from "../../engine/market/quotes";
import { figure, shareInDoubt, sizeOf, type Doubt } from "./doubt";
import type { Look } from "./look";

// A smaller one is lost in a day's trading.
const LEAST_RATIO = 1.2;

/** A split is on record, and the price is nearer to where it was than to where the split would put it. */
export function unfollowedSplit(look: Look): Doubt | undefined {
  const { market, asset, day, price, events } = look;
  const split = events.findLast(({ event }) => event === "split" || event === "stock_dividend");
  if (!price || !split) return undefined;
  const factor = splitFactor(market, asset, price.before.day, day);
  const units = factor.toNumber();
  if (sizeOf(units) < LEAST_RATIO || sizeOf(price.ratio) <= sizeOf(price.ratio / units)) return undefined;
  const after = figure(price.value.value);
  return {
    check: "unfollowed-split",
    asset,
    day,
    seen: `${factor.toFixed()} ${after}`,
    text: `From ${split.date} each unit of ${asset} counts as ${figure(factor.toFixed())}, but its price of ${after} on ${day} has not followed. The event's date or ratio may be wrong, or the prices may be adjusted already.`,
    source: look.sourceOf("price"),
    remedies: [
      { kind: "event", event: split.event, date: split.date },
      { kind: "input", field: "price" },
    ],
    stake: { share: shareInDoubt(price.ratio), from: "significant" },
  };
}
