import type { CorporateAction } from "../../market/records";
import { described, figure, type Contradiction } from "./contradiction";
import { beyondTrading, effectOf, impliedPrice, inWords, surpriseOf, unitsOf, type PriceMove } from "./price-move";

const A_QUARTER_LESS = 0.75 + 1e-9;

/** Terms that take a quarter or more off the price, of which the price has not made half. */
export function unfollowedTerms(move: PriceMove): Contradiction | undefined {
  const { asset, day, events } = move;
  const splits = events.filter((one) => unitsOf(one) !== 1);
  const implied = impliedPrice(move, events);
  const left = implied / impliedPrice(move, splits);
  if (!(left <= A_QUARTER_LESS && surpriseOf(move) > Math.min(-Math.log(left) / 2, beyondTrading(move))))
    return undefined;
  const event = events
    .filter((one) => !splits.includes(one))
    .reduce((largest: CorporateAction, one) => (effectOf(move, one) < effectOf(move, largest) ? one : largest));
  return {
    kind: "unfollowed-terms",
    asset,
    day,
    event,
    text: `The ${described(event)} implies a fall of ${((1 - left) * 100).toFixed(0)}% that the price does not show: it goes ${inWords(move)}, and not to about ${figure(implied)}. Correct the event's date, terms or unit, or use prices as traded if these are adjusted for it already.`,
  };
}
