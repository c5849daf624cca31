import type { CorporateAction } from "../../market/records";
import { addDays } from "../../../core/time/day";
import { isCash } from "../terms";
import { described, figure, type Contradiction } from "./contradiction";
import { beyondTrading, impliedPrice, inWords, surpriseOf, unitsOf, type PriceMove } from "./price-move";

/** A smaller split is lost in a day's trading. */
const LARGE_SPLIT = 1.2;
/** How far a source is likely to misdate an event. */
export const WEEK = 7;
// The two share counts must give prices that can be told apart. Below the second gap, only a close fit tells.
const [LEAST_GAP, PLAIN_GAP] = [0.001, 0.03];

export const isLargeFactor = (units: number): boolean => Math.max(units, 1 / units) >= LARGE_SPLIT - 1e-9;
export const isLargeSplit = (event: CorporateAction): boolean => isLargeFactor(unitsOf(event));
const unitsIn = (events: readonly CorporateAction[]): number => events.reduce((units, one) => units * unitsOf(one), 1);

/** The price has made less than half of a large split's move, or is further off than trading explains. */
export function unfollowedSplit(move: PriceMove): Contradiction | undefined {
  const { asset, day, events } = move;
  const units = unitsIn(events);
  if (!isLargeFactor(units)) return undefined;
  const surprise = surpriseOf(move);
  if (!(surprise / Math.log(units) > 0.5 || Math.abs(surprise) > beyondTrading(move))) return undefined;
  const event = events.findLast((one) => unitsOf(one) !== 1)!;
  return {
    kind: "unfollowed-split",
    asset,
    day,
    event,
    text: `The price does not show the ${described(event)}: it goes ${inWords(move)}, and not to about ${figure(impliedPrice(move, events))}. Correct the event's date or ratio, or use prices as traded if these are adjusted for it already.`,
  };
}

/** The price makes the move of a split that is listed for one of the next days. No later price is read. */
export function earlySplit(move: PriceMove): Contradiction | undefined {
  const { market, asset, day } = move;
  const event = market.eventsOf(asset, day, addDays(day, WEEK)).find((one) => {
    const size = Math.log(unitsOf(one));
    return isLargeSplit(one) && Math.abs(surpriseOf(move) + size) < Math.min(Math.abs(size) / 4, beyondTrading(move));
  });
  return (
    event && {
      kind: "unfollowed-split",
      asset,
      day,
      event,
      text: `The price shows the ${described(event)} on another day: it goes ${inWords(move)}. Correct the event's date, or the prices.`,
    }
  );
}

/** A dividend counts for each share before a split of its day, and many sources give it for each share after. */
export function otherShareCount(move: PriceMove): Contradiction | undefined {
  const { asset, day, events } = move;
  for (const event of events.filter(isCash)) {
    const units = unitsIn(events.filter(({ date }) => date === event.date));
    if (units === 1) continue;
    const restated = { ...event, amount: (Number(event.amount) * units).toFixed(12) };
    const [stated, other] = [event, restated].map((cash) =>
      impliedPrice(
        move,
        events.map((one) => (one === event ? cash : one)),
      ),
    ) as [number, number];
    const [gap, miss] = [Math.abs(Math.log(other / stated)), Math.abs(Math.log(move.price / other))];
    if (!(gap >= LEAST_GAP && miss < gap / (gap >= PLAIN_GAP ? 2 : 4) && miss < beyondTrading(move))) continue;
    return {
      kind: "other-share-count",
      asset,
      day,
      event,
      text: `The ${described(event)} falls on the day of a split, so it counts for each share before the split. But the price goes ${inWords(move)}, which fits only an amount for each share after it. If that is what was given, change the amount to ${figure(Number(restated.amount))}.`,
    };
  }
  return undefined;
}
