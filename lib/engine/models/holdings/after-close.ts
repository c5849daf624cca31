import type { DecimalText } from "../../../core/numbers/decimal";
import { toDecimal } from "../../../core/numbers/fixed";
import { applyFork, isSuccession, pendingFork } from "../../actions/fork";
import type { ReviewOutcome } from "../../review/review";
import type { DayInputs } from "./close";
import { formulaKindOf, moveTo } from "./formula";
import type { Adjustment, Book, Change, Holding, Position } from "./holdings";
import { applyReview } from "./rebalance";
import { holdingsRulesOn } from "./rules";
import { marketValue, type Quotes } from "./valuation";

/** A book after something that followed a close, and the changes that say so. */
export interface Moved {
  readonly book: Book;
  readonly changes: readonly Change[];
}

export const valueText = (holdings: readonly Holding[], quotes: Quotes): DecimalText =>
  toDecimal(marketValue(holdings, quotes)).toFixed();

export const bookOf = ({ reserves, dates }: ReviewOutcome, { holdings, divisor }: Position): Book => ({
  holdings,
  divisor,
  forks: [],
  reserves,
  reservesDate: dates.dataDate,
});

/** Changes the holdings, and leaves the level where it is. */
export function adjusted({ index, day }: DayInputs, book: Book, quotes: Quotes, asked: Adjustment): Moved {
  const [{ formula }, { keepsDivisor, ...adjustment }] = [holdingsRulesOn(index, day), asked];
  const position =
    keepsDivisor && formulaKindOf(formula).hasCapFactors
      ? { holdings: adjustment.holdings, divisor: book.divisor }
      : moveTo(adjustment.holdings, book, formula, quotes);
  const values = { valueBefore: valueText(book.holdings, quotes), valueAfter: valueText(position.holdings, quotes) };
  return {
    book: { ...book, ...position },
    changes: [{ ...adjustment, ...position, ...values, day, timing: "close", divisorBefore: book.divisor }],
  };
}

/** Carries a review out at once. */
export function rebalanced(inputs: DayInputs, before: Book, quotes: Quotes, review: ReviewOutcome): Moved {
  const { index, market, day } = inputs;
  const { forks: rule } = holdingsRulesOn(index, day);
  const moved = adjusted(inputs, before, quotes, applyReview(before.holdings, review, inputs, quotes));
  const changes = [...moved.changes];
  const unpriced = moved.book.holdings.filter(({ asset }) => quotes(asset).isAwaited).map(({ asset }) => asset);
  let book: Book = { ...bookOf(review, moved.book), ...(unpriced.length > 0 && { unpriced }) };
  // The review could not know of a successor that arose after its data date.
  for (const event of review.components.flatMap(({ asset }) => market.eventsOf(asset, review.dates.dataDate, day))) {
    const parent = book.holdings.find(({ asset }) => asset === event.asset);
    if (!parent || !isSuccession(rule, event, market, day)) continue;
    const forks = [...book.forks, ...pendingFork(rule, book.holdings, event, market, day)];
    const followed = adjusted(inputs, { ...book, forks }, quotes, applyFork(book.holdings, parent, event));
    changes.push(...followed.changes);
    book = followed.book;
  }
  return { book, changes };
}
