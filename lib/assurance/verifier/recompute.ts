import { getOrAdd } from "../../core/collections";
import { strike } from "../../engine/models/holdings/close";
import { holdingOf, type Holding } from "../../engine/models/holdings/holdings";
import { quotesOn, type Quotes } from "../../engine/models/holdings/valuation";
import { Market } from "../../engine/market/market";
import { Series } from "../../engine/market/series";
import type { DecimalText } from "../../core/numbers/decimal";
import { toDecimal } from "../../core/numbers/fixed";
import { needsOf } from "../../engine/models/models";
import { marketFor } from "../../engine/overrides/overridden-market";
import type { ReviewOutcome } from "../../engine/review/review";
import { reviewerFor } from "../../engine/review/reviewer";
import { priceTermsOn, versionOn, type IndexDefinition } from "../../engine/rules";
import type { Day } from "../../core/time/day";
import { parseMethodology } from "../../methodology/parse";
import { asFirstEngineSaw, isFirstEngine } from "../../calculation/first-engine";
import { seriesOf } from "../../methodology/series";
import type { CloseEvidence, Evidence, Inputs, MethodologyDocument, ReviewEvidence } from "./format";

// The engine, run on what a file holds and on nothing else.

/** A file ends with its data date, so it cannot show that the `named` assets had a price at some time. */
function marketOf({ prices, sources, ...records }: Inputs, named: readonly string[] = []): Market {
  const series = new Map<string, Series>();
  for (const { date, asset, price, supply, volume } of prices) {
    getOrAdd(series, asset, () => new Series()).add(date, { price, supply, volume });
  }
  for (const { date, asset, source, rank, price, supply, volume } of sources) {
    const { bySource } = getOrAdd(series, asset, () => new Series());
    bySource.set(date, [...(bySource.get(date) ?? []), { source, rank, price, supply, volume }]);
  }
  for (const asset of named) getOrAdd(series, asset, () => new Series()).isPricedLater = true;
  return new Market(series, records);
}

function indexOf(
  document: MethodologyDocument,
  day: Day,
  discretion: Evidence["discretion"],
  ticker = document.index,
): IndexDefinition {
  const index = parseMethodology(document.source, `The methodology of ${document.index}`);
  const { version } = versionOn(index, day);
  if (index.ticker !== document.index || version !== document.version) {
    throw new Error(`The methodology is that of ${index.ticker}, whose version on ${day} is ${version}.`);
  }
  const series = seriesOf(index).find((one) => one.ticker === ticker);
  if (!series) throw new Error(`The methodology of ${index.ticker} has no series ${ticker}.`);
  const own = discretion.filter(({ indices }) => indices.includes(ticker));
  return { ...series, overrides: own.map(({ override }) => override) };
}

/** The terms of a level's sum, in the order of the holdings. */
export function termsOf(holdings: readonly Holding[], quotes: Quotes): CloseEvidence["composition"] {
  return holdings.map((holding) => {
    const { price, priceDay, fx } = quotes(holding.asset);
    const figures = { price: toDecimal(price).toFixed(), priceDate: priceDay, fx: toDecimal(fx).toFixed() };
    return { ...holdingOf(holding), ...figures };
  });
}

export const holdingsIn = ({ composition }: CloseEvidence): Holding[] => composition.map(holdingOf);

export const exitPricesIn = ({ exitPrices }: CloseEvidence): Record<string, DecimalText> =>
  Object.fromEntries(exitPrices.map(({ asset, price }) => [asset, price]));

export function recomputeClose(evidence: CloseEvidence): Pick<CloseEvidence, "level" | "composition"> {
  const { date: day, divisor } = evidence;
  const index = indexOf(evidence.methodology, day, evidence.discretion, evidence.index);
  const given = marketOf(evidence.inputs);
  const market = marketFor(index, isFirstEngine(evidence.inclusion.entry.engine) ? asFirstEngineSaw(given) : given);
  const holdings = holdingsIn(evidence);
  const quotes = quotesOn(market, day, priceTermsOn(index, day), exitPricesIn(evidence));
  const { level } = strike({ index, market, day }, { holdings, divisor }, quotes, undefined, evidence.dividends);
  return { level, composition: termsOf(holdings, quotes) };
}

export function recomputeReview(evidence: ReviewEvidence): ReviewOutcome {
  const { methodology, parents, scheduled, discretion, held } = evidence;
  const indices = [...parents, methodology].map((document) => indexOf(document, scheduled.dataDate, discretion));
  const named = indices.flatMap(({ versions }) => versions.flatMap((rules) => needsOf(rules).assets));
  const reviewer = reviewerFor(scheduled, {
    indices,
    market: marketOf(evidence.inputs, named),
    heldAfter: (ticker) => held.find(({ index }) => index === ticker)?.assets ?? [],
  });
  return reviewer(evidence.index).outcome;
}
