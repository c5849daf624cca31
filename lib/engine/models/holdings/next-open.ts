import { isDemerger } from "../../actions/terms";
import { carry } from "../../market/carried-price";
import type { Market } from "../../market/market";
import { Decimal } from "../../../core/numbers/decimal";
import { toDecimal, toFixedPoint } from "../../../core/numbers/fixed";
import type { ReviewOutcome } from "../../review/review";
import { priceTermsOn } from "../../rules";
import { addDays, type Day } from "../../../core/time/day";
import { beforeOpen } from "./before-open";
import type { DayInputs } from "./close";
import { closeDay } from "./close-day";
import type { Book, Change, Holding } from "./holdings";
import { holdingValue, type Quote, type Quotes } from "./valuation";

const ADJUSTED_DIGITS = 24;

export type Move = Pick<Change, "day" | "timing" | "cause" | "text" | "holdings" | "divisor">;

/** What will change from the end of one day until the open of `inputs.day`, with no close in between. */
export function changesUntilOpen(
  inputs: DayInputs,
  start: { readonly day: Day; readonly book: Book },
  review?: ReviewOutcome,
): Change[] {
  const changes: Change[] = [];
  let { book } = start;
  for (let day = addDays(start.day, 1); day < inputs.day; day = addDays(day, 1)) {
    const isDue = review?.dates.rebalance === day && review.components.length > 0;
    const result = closeDay({ ...inputs, day }, book, isDue ? review : undefined);
    changes.push(...result.changes);
    book = result.book;
  }
  return [...changes, ...beforeOpen(inputs, book).changes];
}

/**
 * The last close's prices, adjusted so that no corporate action among `moves` changes the index's value. A line that
 * a fork or a spin-off adds is at zero, as its value is still in its parent's price.
 */
export function quotesAtOpen(
  closing: Quotes,
  held: readonly Holding[],
  moves: readonly Move[],
  market: Market,
): Quotes {
  const adjusted = new Map<string, Quote>();
  const quotes: Quotes = (asset) => adjusted.get(asset) ?? closing(asset);
  const worth = (holding: Holding): Decimal => toDecimal(holdingValue(holding, quotes(holding.asset)));
  const scale = (asset: string, factor: Decimal): void => {
    const price = toDecimal(quotes(asset).price).times(factor).toSignificantDigits(ADJUSTED_DIGITS);
    adjusted.set(asset, { ...quotes(asset), price: toFixedPoint(price) });
  };

  for (const [at, { day, timing, cause, holdings }] of moves.entries()) {
    const before = new Map((moves[at - 1]?.holdings ?? held).map((holding) => [holding.asset, holding]));
    for (const holding of timing === "open" ? holdings : []) {
      const was = before.get(holding.asset);
      if (was?.quantity === holding.quantity) continue;
      if (!was) scale(holding.asset, new Decimal(0));
      else if (cause !== "fork" && cause !== "spin-off") {
        scale(holding.asset, new Decimal(was.quantity).dividedBy(holding.quantity));
      } else {
        // The line is held already and has its price, so what it gains comes out of its parent's.
        const event = market
          .eventsOn(day)
          .find((one) => one.event === cause.replace("-", "_") && one.other === holding.asset && before.has(one.asset));
        const parent = event && worth(before.get(event.asset)!);
        if (!parent || parent.isZero()) continue;
        scale(event.asset, Decimal.max(0, parent.minus(worth(holding)).plus(worth(was)).dividedBy(parent)));
      }
    }
  }
  return quotes;
}

/**
 * What stands in during `day` for a price that has yet to come. It is the opening price, but less the whole of a
 * dividend, also where the index reinvests only a part or none: the close would carry the same.
 */
export function quotesUntilTraded(closing: Quotes, opening: Quotes, { index, market, day }: DayInputs): Quotes {
  const [eve, places] = [addDays(day, -1), priceTermsOn(index, day).rounding.price];
  return (asset) => {
    const events = market.eventsOf(asset, eve, day);
    // A line that is added today opens at zero, so its value has to stay in its parent's price.
    if (events.length === 0 || events.some(isDemerger)) return opening(asset);
    const carried = carry(asset, { value: closing(asset).price, day: eve }, { market, day, places });
    return carried ? { ...opening(asset), price: carried.value } : opening(asset);
  };
}
