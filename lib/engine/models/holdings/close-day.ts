import { Refusal } from "../../../core/errors";
import { applyDeletion, applyMerger, nextReserve, settleSpinOffs } from "../../actions/deletion";
import { exitPricesOf } from "../../actions/exit-prices";
import {
  applyFork,
  isSuccession,
  maturedForks,
  pendingFork,
  reconsidered,
  settleForks,
  settleSuccessions,
} from "../../actions/fork";
import { isDeletion, isTakeover } from "../../actions/terms";
import type { CorporateAction } from "../../market/records";
import type { Decimal, DecimalText } from "../../../core/numbers/decimal";
import { multiply, toDecimal } from "../../../core/numbers/fixed";
import type { Warning } from "../../review/reason";
import type { ReviewOutcome } from "../../review/review";
import { priceTermsOn, type IndexDefinition } from "../../rules";
import { backCast } from "./back-cast";
import { beforeOpen, hasMorning } from "./before-open";
import { hasClose, strike, type Close, type DayInputs } from "./close";
import { factorPlaces, formulaKindOf, moveTo, startAt } from "./formula";
import type { Adjustment, Book, Change, Holding, Position } from "./holdings";
import { applyReview } from "./rebalance";
import { holdingsRulesOn } from "./rules";
import { marketValue, quotesOn, type Quotes } from "./valuation";

export type { Close };

export interface DayResult {
  readonly book: Book;
  /** The day's own, if the index closes on it, after any that are back-cast from it. */
  readonly closes: readonly Close[];
  readonly changes: readonly Change[];
  readonly warnings: readonly Warning[];
}

const valueText = (holdings: readonly Holding[], quotes: Quotes): DecimalText =>
  toDecimal(marketValue(holdings, quotes)).toFixed();

const bookOf = ({ reserves, dates }: ReviewOutcome, { holdings, divisor }: Position): Book => ({
  holdings,
  divisor,
  forks: [],
  reserves,
  reservesDate: dates.dataDate,
});

/** The level at which an index starts if `review` is the first to give it a constituent. */
export function firstLevel({ base }: IndexDefinition, { dates, components }: ReviewOutcome, quotes: Quotes): Decimal {
  if (base.rebaseAt !== "price" || dates.rebalance === base.date) return base.value;
  const { price, fx } = quotes(components[0]!.asset);
  return toDecimal(multiply(price, fx));
}

/** The index's first close, which its first review's constituents make equal to the base value. */
export function startIndex(inputs: DayInputs, review: ReviewOutcome): DayResult {
  const { index, market, day } = inputs;
  const quotes = quotesOn(market, day, priceTermsOn(index, day));
  const adjustment = applyReview([], review, inputs, quotes);
  const position = startAt(
    firstLevel(index, review, quotes),
    holdingsRulesOn(index, day).formula,
    adjustment.holdings,
    quotes,
  );
  const change: Change = {
    ...adjustment,
    ...position,
    day,
    timing: "close",
    valueAfter: valueText(position.holdings, quotes),
  };
  const { date, backCastFrom } = index.base;
  const past = backCastFrom && day === date ? backCast(inputs, position, backCastFrom) : { closes: [], changes: [] };
  return {
    book: bookOf(review, position),
    closes: [...past.closes, strike(inputs, position, quotes)],
    changes: [...past.changes, change],
    warnings: [],
  };
}

/** Nearly every day is only a level: nothing before the open, and nothing to settle. */
export const isPlainDay = (inputs: DayInputs, { forks, unpriced, emptiedOf }: Book): boolean =>
  forks.length === 0 && !unpriced && !emptiedOf && !hasMorning(inputs);

/** One day of a running index. `review` is the one, if any, that takes effect after this close. */
export function closeDay(inputs: DayInputs, yesterday: Book, review?: ReviewOutcome): DayResult {
  const { index, market, day } = inputs;
  if (yesterday.emptiedOf) {
    if (!hasClose(inputs)) return { book: yesterday, closes: [], changes: [], warnings: [] };
    throw new Refusal(
      "invalid-input",
      `The index has had no component since ${yesterday.emptiedOf.join(", ")} left it, so it has no level. Give it a cessation, or withdraw the deletion.`,
    );
  }
  const rules = holdingsRulesOn(index, day);
  const terms = priceTermsOn(index, day);
  const { changes, warnings, ...opened } = beforeOpen(inputs, yesterday);
  let { book } = opened;
  const holdingOf = (event: CorporateAction): Holding | undefined =>
    book.holdings.find(({ asset }) => asset === event.asset);

  let deletions = market.eventsOn(day).filter((event) => isDeletion(event) && holdingOf(event));
  const exitPrices = exitPricesOf(market, deletions, terms);
  const quotes = quotesOn(market, day, terms, exitPrices);
  const closes = hasClose(inputs) ? [strike(inputs, book, quotes, exitPrices)] : [];

  if (deletions.length > 0 && !review && !nextReserve(rules.deletions, book, market, day)) {
    const staying = book.holdings.filter(({ asset }) => !deletions.some((event) => event.asset === asset));
    if (marketValue(staying, quotes).digits === 0n) {
      return { book: { ...book, emptiedOf: deletions.map(({ asset }) => asset) }, closes, changes, warnings };
    }
  }

  const afterClose = ({ keepsDivisor, ...adjustment }: Adjustment): Position => {
    const position =
      keepsDivisor && formulaKindOf(rules.formula).hasCapFactors
        ? { holdings: adjustment.holdings, divisor: book.divisor }
        : moveTo(adjustment.holdings, book, rules.formula, quotes);
    const values = { valueBefore: valueText(book.holdings, quotes), valueAfter: valueText(position.holdings, quotes) };
    changes.push({ ...adjustment, ...position, ...values, day, timing: "close", divisorBefore: book.divisor });
    book = { ...book, ...position };
    return position;
  };
  // A rebalance replaces everything, and its review has already left out what is deleted today.
  if (review) {
    book = bookOf(review, afterClose(applyReview(book.holdings, review, inputs, quotes)));
    const unpriced = book.holdings.filter(({ asset }) => quotes(asset).isAwaited).map(({ asset }) => asset);
    if (unpriced.length > 0) book = { ...book, unpriced };
    deletions = deletions.filter(({ asset }) => unpriced.includes(asset));
    // The review could not know of a successor that arose after its data date.
    for (const event of review.components.flatMap(({ asset }) => market.eventsOf(asset, review.dates.dataDate, day))) {
      const parent = holdingOf(event);
      if (!parent || !isSuccession(rules.forks, event, market, day)) continue;
      book = { ...book, forks: [...book.forks, ...pendingFork(rules.forks, book.holdings, event, market, day)] };
      afterClose(applyFork(book.holdings, parent, event));
    }
  }

  const leaves = (asset?: string): boolean => deletions.some((event) => event.asset === asset);
  for (const event of deletions) {
    const deleted = holdingOf(event);
    if (!deleted) continue;
    const merger = isTakeover(event) && !leaves(event.other) && applyMerger(book.holdings, deleted, event);
    const reserve = nextReserve(rules.deletions, book, market, day);
    afterClose(merger || applyDeletion(book.holdings, deleted, event, reserve, quotes, factorPlaces(rules.formula)));
  }
  const matured = maturedForks(book, market, day, terms);
  if (matured.length > 0) {
    const settling = reconsidered(rules.forks, matured, quotes);
    const succession = settleSuccessions(book.holdings, settling);
    if (succession) afterClose(succession);
    const removal = settleForks(rules.forks, book.holdings, settling, quotes);
    if (removal) afterClose(removal);
    book = { ...book, forks: book.forks.filter((fork) => !matured.includes(fork)) };
  }
  if (book.unpriced) {
    const { unpriced, ...rest } = book;
    const waiting = unpriced.filter((one) => book.holdings.some(({ asset }) => asset === one) && quotes(one).isAwaited);
    book = waiting.length > 0 ? { ...rest, unpriced: waiting } : rest;
    const removal = settleSpinOffs(
      book.holdings,
      unpriced.filter((asset) => !waiting.includes(asset)),
    );
    if (removal) afterClose(removal);
  }
  return { book, closes, changes, warnings };
}
