import { Refusal } from "../../../core/errors";
import { applyDeletion, applyMerger, nextReserve, settleSpinOffs } from "../../actions/deletion";
import { exitPricesOf } from "../../actions/exit-prices";
import { maturedForks, reconsidered, settleForks, settleSuccessions } from "../../actions/fork";
import { isDeletion, isTakeover } from "../../actions/terms";
import { isPriceWeighted, treatmentOf } from "../../actions/treatment";
import type { CorporateAction } from "../../market/records";
import { multiply, toDecimal } from "../../../core/numbers/fixed";
import type { Warning } from "../../review/reason";
import type { ReviewOutcome } from "../../review/review";
import { priceTermsOn } from "../../rules";
import { adjusted, bookOf, rebalanced, valueText, type Moved } from "./after-close";
import { backCast } from "./back-cast";
import { beforeOpen, hasMorning } from "./before-open";
import { hasClose, strike, type Close, type DailyValuer, type DayInputs } from "./close";
import { reinvestAtClose } from "./dividends";
import { factorPlaces, startAt } from "./formula";
import type { Adjustment, Book, Change, Holding, Position } from "./holdings";
import { deletedInPhase, phaseContinued, phaseLength, phaseStarted, withPhaseAtOpen, type Deletion } from "./phase";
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

/** Where an index starts if `review` is the first to give it a constituent: at a known divisor, or else at a level. */
export function firstPosition(
  { index, day }: Omit<DayInputs, "market">,
  { dates, components }: ReviewOutcome,
  holdings: readonly Holding[],
  quotes: Quotes,
): Position {
  const [{ base }, { formula }] = [index, holdingsRulesOn(index, day)];
  if (!base.value) return { holdings, divisor: base.divisor!.toFixed() };
  if (base.rebaseAt !== "price" || dates.rebalance === base.date) return startAt(base.value, formula, holdings, quotes);
  const { price, fx } = quotes(components[0]!.asset);
  return startAt(toDecimal(multiply(price, fx)), formula, holdings, quotes);
}

/** The index's first close, which its first review's constituents make equal to the base value. */
export function startIndex(inputs: DayInputs, review: ReviewOutcome): DayResult {
  const { index, market, day } = inputs;
  const quotes = quotesOn(market, day, priceTermsOn(index, day));
  const adjustment = applyReview([], review, inputs, quotes);
  const position = firstPosition(inputs, review, adjustment.holdings, quotes);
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
export const isPlainDay = (inputs: DayInputs, { forks, unpriced, emptiedOf, phase }: Book): boolean =>
  forks.length === 0 && !unpriced && !emptiedOf && !phase && !hasMorning(inputs);

/** One day of a running index. `review` is the one, if any, that takes effect after this close. */
export function closeDay(inputs: DayInputs, yesterday: Book, review?: ReviewOutcome, valueOn?: DailyValuer): DayResult {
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
  const { changes, warnings, dividends, ...opened } = beforeOpen(inputs, yesterday);
  let book = withPhaseAtOpen(inputs, opened.book);
  const holdingOf = (event: CorporateAction): Holding | undefined =>
    book.holdings.find(({ asset }) => asset === event.asset);

  let deletions = market.eventsOn(day).filter((event) => isDeletion(event) && holdingOf(event));
  const leaves = (asset?: string): boolean => deletions.some((event) => event.asset === asset);
  const exitPrices = exitPricesOf(market, deletions, terms);
  const quotes = quotesOn(market, day, terms, exitPrices);
  // A broad index has a dividend on most days, and few of those change its holdings.
  const isQuick = !review && deletions.length === 0 && book.holdings === yesterday.holdings;
  const valuation = isQuick && hasClose(inputs) ? valueOn?.(day, book.holdings) : undefined;
  const closes = hasClose(inputs) ? [strike(inputs, book, quotes, exitPrices, dividends, valuation)] : [];
  for (const change of reinvestAtClose(dividends, book, rules.formula, quotes, day, valuation?.value)) {
    changes.push(change);
    book = { ...book, divisor: change.divisor };
  }

  const staying = deletions.length > 0 ? book.holdings.filter(({ asset }) => !leaves(asset)) : book.holdings;
  const isEmptied = deletions.length > 0 && marketValue(staying, quotes).digits === 0n;
  if (isEmptied && !review && !nextReserve(rules.deletions, book, market, day)) {
    return { book: { ...book, emptiedOf: deletions.map(({ asset }) => asset) }, closes, changes, warnings };
  }

  const record = (moved: Moved): void => {
    changes.push(...moved.changes);
    book = moved.book;
  };
  const afterClose = (adjustment: Adjustment): void => record(adjusted(inputs, book, quotes, adjustment));
  // With nothing left of the old holdings, there is nothing to phase out.
  const phaseOver = review && !isEmptied ? phaseLength(inputs, book, review) : 1;
  // A rebalance replaces everything, and its review has already left out what is deleted today.
  if (review && phaseOver === 1) {
    record(rebalanced(inputs, book, quotes, review));
    deletions = deletions.filter(({ asset }) => book.unpriced?.includes(asset));
  }

  for (const event of deletions) {
    if (!holdingOf(event)) continue;
    const isMerger = isTakeover(event) && !leaves(event.other) && !isPriceWeighted(rules);
    const places = isPriceWeighted(rules) ? "one-share" : factorPlaces(rules.formula);
    const deleteFrom: Deletion = (holdings, reserve) => {
      const deleted = holdings.find(({ asset }) => asset === event.asset);
      const merger = deleted && isMerger && applyMerger(holdings, deleted, event);
      return deleted && (merger || applyDeletion(holdings, deleted, event, reserve, quotes, places));
    };
    const holdings = book.phase?.to ?? book.holdings;
    const reserve = phaseOver > 1 ? undefined : nextReserve(rules.deletions, { ...book, holdings }, market, day);
    if (book.phase) record(deletedInPhase(inputs, book, quotes, deleteFrom, reserve));
    else afterClose(deleteFrom(holdings, reserve)!);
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
      treatmentOf(rules).spinOff === "drop",
    );
    if (removal) afterClose(removal);
  }
  if (review && phaseOver > 1) record(phaseStarted(inputs, book, quotes, review, phaseOver));
  else if (book.phase) record(phaseContinued(inputs, book, quotes));
  return { book, closes, changes, warnings };
}
