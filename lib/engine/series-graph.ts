import { getOrAdd } from "../core/collections";
import { Refusal } from "../core/errors";
import { earlier, type Day } from "../core/time/day";
import { needsOf } from "./models/models";
import type { IndexDefinition, Rules } from "./rules";

// The one graph of series. Whatever goes from one series to another, such as a close or a restatement, follows it.

/** The series whose reviews these rules read. */
export const reviewsReadBy = (...versions: readonly Rules[]): string[] => [
  ...new Set(versions.flatMap((rules) => needsOf(rules).indices)),
];

/** The indices whose levels these rules read. One that is not a series of ours is market data. */
const underlyingsOf = (...versions: readonly Rules[]): string[] => [
  ...new Set(versions.flatMap((rules) => needsOf(rules).underlyings)),
];

/** The series whose close of a day must be out before this one's. A hold on any of them holds it too. */
export const closesAwaitedBy = ({ variantOf }: IndexDefinition): string[] => (variantOf ? [variantOf.ticker] : []);

/** That day, or an earlier one if a series that it awaits has `reached` no further. */
export const closableThrough = (series: IndexDefinition, day: Day, reached: ReadonlyMap<string, Day>): Day =>
  closesAwaitedBy(series)
    .map((ticker) => reached.get(ticker)!)
    .reduce(earlier, day);

/** The series that this one is built on directly. A variant reads no review but its main index's. */
export const parentsOf = (series: IndexDefinition): string[] => [
  ...closesAwaitedBy(series),
  ...(series.variantOf ? [] : reviewsReadBy(...series.versions)),
  ...underlyingsOf(...series.versions),
];

const lookups = new WeakMap<readonly IndexDefinition[], ReadonlyMap<string, IndexDefinition>>();
const byTicker = <Series extends IndexDefinition>(all: readonly Series[]): ReadonlyMap<string, Series> =>
  getOrAdd(lookups, all, () => new Map(all.map((series) => [series.ticker, series]))) as Map<string, Series>;

/** The `wanted` series and all that they are built on, each after its parents. */
export function withParents<Series extends IndexDefinition>(wanted: readonly Series[], known = wanted): Series[] {
  const ordered = new Set<Series>();
  const visit = (series: Series, path: readonly string[]): void => {
    if (ordered.has(series)) return;
    const chain = [...path, series.ticker];
    if (path.includes(series.ticker)) {
      throw new Refusal("invalid-input", `An index cannot be built on itself: ${chain.join(" reads ")}.`);
    }
    for (const ticker of parentsOf(series)) {
      const parent = byTicker(wanted).get(ticker) ?? byTicker(known).get(ticker);
      if (!parent && underlyingsOf(...series.versions).includes(ticker)) continue;
      if (!parent)
        throw new Refusal("not-found", `${series.ticker} is built on ${ticker}, and there is no such index.`);
      if (parent.variantOf && reviewsReadBy(...series.versions).includes(ticker)) {
        const instead = `Name ${parent.variantOf.ticker}, whose reviews it takes.`;
        throw new Refusal("invalid-input", `${series.ticker} is built on ${ticker}, which is a variant. ${instead}`);
      }
      visit(parent, chain);
    }
    ordered.add(series);
  };
  for (const series of wanted) visit(series, []);
  return [...ordered];
}

/** The `wanted` series alone, in that order. */
export const parentsFirst = <Series extends IndexDefinition>(wanted: readonly Series[], known = wanted): Series[] =>
  withParents(wanted, known).filter(({ ticker }) => byTicker(wanted).has(ticker));

/** The series with these tickers and all that are built on them, in the order of `known`. */
export function withDependents<Series extends IndexDefinition>(
  tickers: readonly string[],
  known: readonly Series[],
): Series[] {
  const reached = new Set(tickers);
  for (const series of parentsFirst(known))
    if (parentsOf(series).some((parent) => reached.has(parent))) reached.add(series.ticker);
  return known.filter(({ ticker }) => reached.has(ticker));
}
