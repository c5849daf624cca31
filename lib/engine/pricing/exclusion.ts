import { compareText, groupBy } from "../../core/collections";
import type { Decimal } from "../../core/numbers/decimal";
import { add, compare, FIXED_ZERO, toDecimal } from "../../core/numbers/fixed";
import { formatNumber, formatPercent } from "../../core/numbers/format";
import type { Fill } from "./book";
import { total, type Disregarded } from "./explanation";

const midway = (a: Decimal, b: Decimal): Decimal => a.plus(b).dividedBy(2);

/** The price with half of the size on either side of it. */
function weightedMedian(fills: readonly Fill[]): Decimal {
  const ordered = fills.toSorted((a, b) => compare(a.price, b.price));
  const whole = total(fills.map(({ size }) => size));
  for (let at = 0, below = FIXED_ZERO; ; at++) {
    const { price, size } = ordered[at]!;
    below = add(below, size);
    const side = compare(add(below, below), whole);
    if (side > 0) return toDecimal(price);
    if (side === 0) return midway(toDecimal(price), toDecimal(ordered[at + 1]!.price));
  }
}

function median(values: readonly Decimal[]): Decimal {
  const ordered = values.toSorted((a, b) => a.comparedTo(b));
  return midway(ordered[(ordered.length - 1) >> 1]!, ordered[ordered.length >> 1]!);
}

/**
 * The exchanges whose median price is more than `limit` from the median of the others'. The furthest goes first and
 * the rest are judged without it, or it would drag sound ones out too. Of two, neither can be told to be the wrong one.
 */
export function excludedExchanges(fills: readonly Fill[], limit: Decimal): Disregarded[] {
  const groups = [...groupBy(fills, ({ exchange }) => exchange)].sort(([a], [b]) => compareText(a, b));
  const medians = new Map(groups.map(([exchange, own]) => [exchange, weightedMedian(own)]));
  const excluded: Disregarded[] = [];
  while (medians.size > 2) {
    const [furthest] = [...medians]
      .map(([source, own]) => {
        const others = median([...medians].flatMap(([exchange, price]) => (exchange === source ? [] : price)));
        return { source, own, others, gap: own.minus(others).abs() };
      })
      .filter(({ gap, others }) => gap.greaterThan(others.times(limit)))
      .sort((a, b) => b.gap.comparedTo(a.gap));
    if (!furthest) break;
    const { source, own, others, gap } = furthest;
    const text = `Its median price of ${formatNumber(own)} is ${formatPercent(gap.dividedBy(others), 2)} from the others' ${formatNumber(others)}, and the limit is ${formatPercent(limit)}.`;
    excluded.push({ reason: "excluded", source, text });
    medians.delete(source);
  }
  return excluded;
}
