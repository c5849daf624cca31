import { isDeletion, exitPriceOf } from "../../engine/actions/terms";
import { lastClose, type CloseTerms } from "../../engine/pricing/last-close";
import type { Market } from "../../engine/market/market";
import { splitFactor } from "../../engine/market/quotes";
import type { CorporateAction } from "../../engine/market/records";
import type { Field, Observation, SourceRow } from "../../engine/market/series";
import { bestRow } from "../../engine/market/sources";
import { marketFor } from "../../engine/overrides/overridden-market";
import { covers, excludes, ofKind } from "../../engine/overrides/override";
import { priceTermsOn, type IndexDefinition } from "../../engine/rules";
import type { Day } from "../../core/time/day";
import type { Methodology } from "../../methodology/schema";
import type { TradeGap } from "../store/trade-gaps";
import { closeBefore, sessionOf, type Session } from "./sessions";
import { thresholdsOn, type PriceThresholds, type Thresholds } from "./thresholds";
import { numberIn } from "../../engine/actions/contradictions/price-move";

/** No check reads further back than this, apart from an asset's last price and last supply. */
export const LOOKBACK_DAYS = 14;

export type CheckedIndex = Methodology & IndexDefinition;

export interface MarketData {
  readonly market: Market;
  /** By asset and day: what each source said, latest first. */
  readonly sourced: ReadonlyMap<string, ReadonlyMap<Day, readonly SourceRow[]>>;
  /** The same by currency, with the exchange rate as the price. */
  readonly sourcedRates?: MarketData["sourced"];
  /** By asset: the trades that feeds have missed, or have yet to bring. */
  readonly gaps?: ReadonlyMap<string, readonly TradeGap[]>;
}

/** A day's value beside the one before it. Ratios are floats: they decide only whether a person looks. */
export interface Step {
  readonly value: Observation;
  readonly before: Observation;
  /** The value over the one before, with splits taken out. */
  readonly ratio: number;
}

/** One asset on one day, as an index sees it. */
export interface Look {
  readonly index: IndexDefinition;
  readonly market: Market;
  readonly asset: string;
  readonly day: Day;
  /** The day of the index's close before. */
  readonly since: Day;
  readonly isListed: boolean;
  readonly terms: CloseTerms;
  readonly gaps: readonly TradeGap[];
  readonly thresholds: Thresholds;
  /** Those for its kind of asset. */
  readonly priceThresholds: PriceThresholds;
  /** The price that the index would use, which may be an earlier day's. */
  readonly lastPrice?: Observation;
  /** Absent unless there is a new value since the index's close before, and there was one by then. */
  readonly price?: Step;
  readonly supply?: Step;
  /** Those since the price before. */
  readonly events: readonly CorporateAction[];
  /** The rows of the sources that count for a value, latest first. None stand behind a price from trades. */
  rowsFor(field: Field): readonly SourceRow[];
  sourceOf(field: Field): string | undefined;
  /** People have set the value, or set it aside. */
  isDecided(field: Field, day?: Day): boolean;
  sessionOn(day: Day): Session;
}

export function lookAt(index: CheckedIndex, data: MarketData, asset: string, day: Day): Look {
  const [market, terms] = [marketFor(index, data.market), priceTermsOn(index, day)];
  const [eve, thresholds] = [closeBefore(index, market, day), thresholdsOn(index, day)];
  const isListed = market.asset(asset).class !== "crypto";
  const series = market.series(asset);
  const lastPrice = lastClose(market, asset, day, terms);
  const stepOf = (value: Observation | undefined, before: Observation | undefined, units: number): Step | undefined =>
    value && value.day > eve && before
      ? { value, before, ratio: (numberIn(value) / numberIn(before)) * units }
      : undefined;
  const unitsSince = (since: Day): number => splitFactor(market, asset, since, day).toNumber();

  // A carried price has already followed the events up to the close before.
  const price = stepOf(lastPrice, lastClose(market, asset, eve, terms), unitsSince(eve));
  const lastSupply = series.last("supply", eve);
  const exclusions = ofKind(market.overrides, "source");
  const rowsFor = (field: Field): readonly SourceRow[] =>
    field === "price" && lastPrice?.pricing
      ? []
      : (data.sourced.get(asset)?.get(day) ?? []).filter(
          ({ source }) => !exclusions.some((one) => excludes(one, source, asset, day)),
        );
  return {
    index,
    market,
    asset,
    day,
    since: eve,
    isListed,
    terms,
    gaps: data.gaps?.get(asset) ?? [],
    thresholds,
    priceThresholds: isListed ? thresholds.listed : thresholds.digital,
    lastPrice,
    price,
    supply: stepOf(series.last("supply", day), lastSupply, 1 / unitsSince(lastSupply?.day ?? day)),
    events: market.eventsOf(asset, price?.before.day ?? eve, day),
    rowsFor,
    sourceOf: (field) => bestRow(rowsFor(field), field)?.source,
    isDecided: (field, on = day) =>
      (field === "price" &&
        market.eventsOn(on).some((one) => one.asset === asset && isDeletion(one) && exitPriceOf(one))) ||
      ofKind(market.overrides, "input").some((one) => one.asset === asset && one.field === field && covers(one, on)),
    sessionOn: (on) => sessionOf(market, asset, on),
  };
}
