import { compare, multiply, toFixedPoint, type Fixed } from "../../core/numbers/fixed";
import { Book, type Fill } from "./book";
import { weightedMean } from "./explanation";
import type { TradeRule } from "./pricing-rule";

/**
 * The outliers among `fills`, each with the aggregate price that it strayed from. Trades of one timestamp
 * are judged against the same aggregate, so that their order makes no difference.
 */
export function findOutliers(fills: readonly Fill[], rule: TradeRule): Map<Fill, Fixed> {
  const outliers = new Map<Fill, Fixed>();
  const factor = toFixedPoint(rule.outlierFactor);
  const towersOver = (high: Fixed, low: Fixed): boolean => compare(high, multiply(low, factor)) > 0;

  // An average lies between the extremes, so on most days there is nothing to replay.
  const prices = fills.map(({ price }) => price);
  const extreme = (sign: number): Fixed => prices.reduce((a, b) => (compare(b, a) === sign ? b : a));
  if (prices.length === 0 || !towersOver(extreme(1), extreme(-1))) return outliers;

  const book = new Book(rule);
  let aggregate: Fixed | undefined;
  for (const [position, fill] of fills.entries()) {
    if (fill.at !== fills[position - 1]?.at) aggregate = weightedMean(book.standings(fill.at));
    if (aggregate && (towersOver(fill.price, aggregate) || towersOver(aggregate, fill.price)))
      outliers.set(fill, aggregate);
    else book.add(fill);
  }
  return outliers;
}
