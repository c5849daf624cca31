import { isDemerger, isFork } from "../../actions/terms";
import { carry } from "../../market/carried-price";
import { toDecimal, toFixedPoint } from "../../../core/numbers/fixed";
import type { ReviewOutcome } from "../../review/review";
import { priceTermsOn } from "../../rules";
import { addDays, type Day } from "../../../core/time/day";
import { beforeOpen } from "./before-open";
import type { DayInputs } from "./close";
import { closeDay } from "./close-day";
import { bareBook, type Book, type Change, type Holding } from "./holdings";
import type { Quote, Quotes } from "./valuation";

const ADJUSTED_DIGITS = 24;

export type Move = Pick<Change, "day" | "timing" | "holdings" | "divisor">;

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

/** The last close's prices, as the corporate actions among `moves` adjust them. The index `held` so much before them. */
export function quotesAtOpen(
  closing: Quotes,
  held: readonly Holding[],
  moves: readonly Move[],
  { index, market }: Omit<DayInputs, "day">,
): Quotes {
  const adjusted = new Map<string, Quote>();
  const quotes: Quotes = (asset) => adjusted.get(asset) ?? closing(asset);
  for (const [at, { day, timing }] of moves.entries()) {
    if (timing !== "open" || moves[at - 1]?.day === day) continue;
    const book = bareBook({ holdings: moves[at - 1]?.holdings ?? held, divisor: moves[at]!.divisor }, day);
    for (const [asset, adjust] of beforeOpen({ index, market, day }, book).repricings) {
      const price = adjust(toDecimal(quotes(asset).price), quotes).toSignificantDigits(ADJUSTED_DIGITS);
      adjusted.set(asset, { ...quotes(asset), price: toFixedPoint(price) });
    }
  }
  return quotes;
}

/**
 * What stands in during `day` for a price that has yet to come. It is the opening price, but less the whole of a
 * dividend, also where the index reinvests only a part or none: the close would carry the same.
 */
export function quotesUntilTraded(closing: Quotes, opening: Quotes, { index, market, day }: DayInputs): Quotes {
  const [eve, { rounding, spinOff }] = [addDays(day, -1), priceTermsOn(index, day)];
  return (asset) => {
    const events = market.eventsOf(asset, eve, day);
    // A line that is added today opens at zero, so its value has to stay in its parent's price.
    if (events.length === 0 || events.some(spinOff === "price" ? isFork : isDemerger)) return opening(asset);
    const carried = carry(
      asset,
      { value: closing(asset).price, day: eve },
      { market, day, places: rounding.price, spinOff },
    );
    return carried ? { ...opening(asset), price: carried.value } : opening(asset);
  };
}
