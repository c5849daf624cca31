import { addDays } from "../../core/time/day";
import { isTakeover } from "../../engine/actions/terms";
import { figure, MISSING, type DataQuery } from "./data-query";
import type { Look } from "./look";

/** One query for each gap, dated by its first day. It counts for as long as the gap lasts. */
export function missingPrice(look: Look): DataQuery | undefined {
  const { asset, day, lastPrice } = look;
  // A target with no price is worth the deal's terms.
  if (!lastPrice || look.events.some(isTakeover)) return undefined;
  let first = addDays(lastPrice.day, 1);
  while (first <= day && (!look.sessionOn(first).isOpen || look.isDecided("price", first))) first = addDays(first, 1);
  if (first > day) return undefined;
  const { unknown } = look.sessionOn(first);
  return {
    check: "missing-price",
    asset,
    day: first,
    seen: lastPrice.day,
    text: `${asset} has no price on ${first}. Until it has one, any close that goes out uses its last price, ${figure(lastPrice.value)} on ${lastPrice.day}.${unknown ? ` ${unknown}` : ""}`,
    remedies: [{ kind: "input", field: "price" }],
    stake: MISSING,
  };
}
