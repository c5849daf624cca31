import { getOrAdd } from "../core/collections";
import { mainTickerOf, type IndexDefinition } from "../engine/rules";
import { findIndex } from "./lookup";
import type { Methodology } from "./schema";
import type { Variant } from "./variants";

function variantIn(main: Methodology, { base, cessation, ...own }: Variant): Methodology {
  const endsFirst = cessation && (!main.cessation || cessation.lastDay <= main.cessation.lastDay);
  return {
    ...main,
    // Whatever identifies a series is never inherited.
    aliases: [],
    identifiers: {},
    ...own,
    ...(base && { base: { ...main.base, value: base.value, divisor: base.divisor } }),
    ...(endsFirst && { cessation }),
    variantOf: { ticker: main.ticker, currency: main.currency },
  };
}

const expanded = new WeakMap<Methodology, Methodology[]>();

/** A document's series: its main index, and then each variant, which inherits what it does not set. */
export function seriesOf(document: Methodology): Methodology[] {
  const variants = (!document.variantOf && document.variants) || [];
  return getOrAdd(expanded, document, () => [document, ...variants.map((one) => variantIn(document, one))]);
}

/** One for each document. Only these have reviews, changes and a visibility. */
export const mainIndices = <Series extends IndexDefinition>(series: readonly Series[]): Series[] =>
  series.filter(({ variantOf }) => !variantOf);

/** The index with this ticker or alias or, if that is a variant, its main index. */
export const findMainIndex = <Series extends Methodology>(series: readonly Series[], name: string): Series =>
  findIndex(series, mainTickerOf(findIndex(series, name)));

/** These tickers, and after them those of their variants. */
export function withVariants(tickers: readonly string[], series: readonly IndexDefinition[]): string[] {
  const variants = series.filter(({ variantOf }) => variantOf && tickers.includes(variantOf.ticker));
  return [...new Set([...tickers, ...variants.map(({ ticker }) => ticker)])];
}

/** These tickers, and those of every other series of their documents. */
export function withSiblings(tickers: readonly string[], series: readonly IndexDefinition[]): string[] {
  const mains = series.filter(({ ticker }) => tickers.includes(ticker)).map(mainTickerOf);
  return withVariants([...tickers, ...mains], series);
}

/** The tickers, aliases and ISINs that name more than one of the series. */
export function clashingNames(series: readonly Methodology[]): string[] {
  const names = series.flatMap(({ ticker, aliases, identifiers: { isin } }) => [
    ...new Set([ticker, ...aliases, ...(isin ? [isin] : [])]),
  ]);
  const seen = new Set<string>();
  return names.filter((name) => seen.has(name) || !seen.add(name));
}
