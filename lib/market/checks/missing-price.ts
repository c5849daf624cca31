import { addDays } from "../../engine/time/day";
import { figure, type Doubt } from "./doubt";
import type { Look } from "./look";

// A brisk day's move. With the usual threshold of 50 basis points, a component of 10% holds the close.
const UNSEEN_MOVE = 0.05;

/** One doubt for each gap, dated by its first day. After that day the rules carry the price, however long. */
export function missingPrice(look: Look): Doubt | undefined {
  const { asset, day, lastPrice } = look;
  if (!lastPrice) return undefined;
  let first = addDays(lastPrice.day, 1);
  while (first <= day && (!look.hasSession(first) || look.isDecided("price", first))) first = addDays(first, 1);
  if (first > day || look.isDecided("price")) return undefined;
  return {
    check: "missing-price",
    asset,
    day: first,
    seen: lastPrice.day,
    text: `${asset} has no price on ${first}. Its last, ${figure(lastPrice.value)} on ${lastPrice.day}, is carried until there is a new one.`,
    remedies: [{ kind: "input", field: "price" }],
    stake: first === day ? { share: UNSEEN_MOVE, from: "material" } : undefined,
  };
}
