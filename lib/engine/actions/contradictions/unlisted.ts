import type { IndexReturn } from "../corporate-actions";
import { ACCEPT_IN_THE_APP, figure, type Contradiction } from "./contradiction";
import { impliedPrice, inWords, type PriceMove } from "./price-move";
import { isLargeFactor } from "./splits";

/** On a day when a vendor's adjusted close parts from its close: the price that this implies, over the last close. */
export const ADJUSTMENT_FACT = "adj_close_factor";
/** Of the adjustment, for rounding, for tax that a vendor leaves out, and for exchange rates. */
const TOLERANCE = 0.25;

/** The vendor has adjusted for something that the events do not list. A price index misses only what is large. */
export function unlistedEvent(move: PriceMove, returnType: IndexReturn = "price"): Contradiction | undefined {
  const { market, asset, day, before, events } = move;
  const fact = market.fact(asset, ADJUSTMENT_FACT, day);
  const factor = fact?.date === day ? Number(fact.value) : 0;
  if (!(factor > 0) || (returnType === "price" && !isLargeFactor(factor))) return undefined;
  const implied = impliedPrice(move, events);
  if (!(Math.abs(Math.log(implied / before / factor)) > TOLERANCE * Math.abs(Math.log(factor)))) return undefined;
  const paid = `a dividend of about ${figure(Number((before * (1 - factor)).toPrecision(3)))}`;
  const split = `a split with a ratio of about ${figure(Number((1 / factor).toPrecision(3)))}`;
  const what = factor > 1 ? split : isLargeFactor(factor) ? `${paid} or ${split}` : paid;
  return {
    kind: "unlisted-event",
    asset,
    day,
    text: `The Adj Close of ${asset} shows ${what} on ${day}, which no event lists. Its price goes ${inWords(move)}. Add the event, or correct its terms. If there was none, read the prices without that column, or ${ACCEPT_IN_THE_APP}.`,
  };
}
