import { invariant, Refusal } from "../../core/errors";
import type { Decimal } from "../../core/numbers/decimal";
import { toDecimal } from "../../core/numbers/fixed";
import { addDays, type Day } from "../../core/time/day";
import { inOrderOfEffect, isFork } from "../actions/terms";
import { lastQuoted, priceAfter } from "../market/carried-price";
import type { Market } from "../market/market";
import type { Observation } from "../market/series";

// An asset's own closes, in its own currency, as the measures from history read them.

/** The last close on or before a day. */
export function closeBy(market: Market, asset: string, day: Day): Observation | undefined {
  const [close, { completeFrom }] = [lastQuoted(market, asset, day), market.series(asset)];
  invariant(!close || !completeFrom || addDays(day, 1) >= completeFrom, "the rows that a look-back reads are loaded");
  return close;
}

/** Latest first, for as long as they are asked for. */
export function* closesBack(market: Market, asset: string, through: Day): Generator<Observation> {
  for (let close = closeBy(market, asset, through); close; close = closeBy(market, asset, addDays(close.day, -1)))
    yield close;
}

/**
 * A close as the corporate actions after it, through a day, have left it, with every dividend untaxed. The next close
 * over this is a day's growth on total return. Nothing, if there were none. It is not above zero if they use it up.
 */
export function adjustedClose(market: Market, asset: string, close: Observation, through: Day): Decimal | undefined {
  const events = market.hasEvents(asset) ? market.eventsOf(asset, close.day, through) : [];
  if (events.length === 0) return undefined;
  return inOrderOfEffect(events)
    .filter((event) => !isFork(event))
    .reduce(
      (price, event) =>
        price.greaterThan(0)
          ? priceAfter(event, price, { market, day: event.date, places: 40, spinOff: "price" })
          : price,
      toDecimal(close.value),
    );
}

/** As `adjustedClose`, for a measure, which cannot go on from a price that is used up. */
export function growthBase(market: Market, asset: string, close: Observation, through: Day): Decimal | undefined {
  const price = adjustedClose(market, asset, close, through);
  if (!price || price.greaterThan(0)) return price;
  throw new Refusal(
    "invalid-input",
    `The corporate actions of ${asset} after ${close.day}, through ${through}, leave nothing of its price of ${toDecimal(close.value).toFixed()}, so it has no total return. Check their terms.`,
  );
}
