import { Refusal } from "../../engine/errors";
import { exitPriceOf, isDeletion } from "../../engine/events/deletion";
import { lastClose } from "../../engine/levels/last-close";
import type { Market } from "../../engine/market/market";
import { splitFactor } from "../../engine/market/quotes";
import type { MarketEvent } from "../../engine/market/records";
import type { Field, Observation } from "../../engine/market/series";
import { bestRow, type SourceRow } from "../../engine/market/sources";
import { fixedText } from "../../engine/numbers/fixed";
import { marketFor } from "../../engine/overrides/overridden-market";
import { covers, excludes, ofKind } from "../../engine/overrides/override";
import { priceTermsOn, type IndexDefinition } from "../../engine/rules";
import { addDays, weekday, type Day } from "../../engine/time/day";

/** No check reads further back than this, apart from an asset's last price and last supply. */
export const LOOKBACK_DAYS = 14;

export interface MarketData {
  readonly market: Market;
  /** By asset and day: what each source said, latest first. */
  readonly sourced: ReadonlyMap<string, ReadonlyMap<Day, readonly SourceRow[]>>;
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
  readonly market: Market;
  readonly asset: string;
  readonly day: Day;
  readonly isListed: boolean;
  /** The price that the index would use, which may be an earlier day's. */
  readonly lastPrice?: Observation;
  /** Absent unless the day has a value of its own, and there was one before. */
  readonly price?: Step;
  readonly supply?: Step;
  /** Those since the price before. */
  readonly events: readonly MarketEvent[];
  /** The rows of the sources that count for a value, latest first. None stand behind a price from trades. */
  rowsFor(field: Field): readonly SourceRow[];
  sourceOf(field: Field): string | undefined;
  /** People have set the value, or set it aside. */
  isDecided(field: Field, day?: Day): boolean;
  hasSession(day: Day): boolean;
}

export const numberIn = ({ value }: Observation): number => Number(fixedText(value));

function hasSession(market: Market, asset: string, day: Day): boolean {
  const { class: kind, exchange } = market.asset(asset);
  if (kind === "crypto") return true;
  try {
    if (exchange) return market.calendar(exchange).isBusinessDay(day);
  } catch (error) {
    // An unknown calendar must not stop a close that does not need it.
    if (!(error instanceof Refusal)) throw error;
  }
  return weekday(day) <= 5;
}

export function lookAt(index: IndexDefinition, data: MarketData, asset: string, day: Day): Look {
  const [market, terms, eve] = [marketFor(index, data.market), priceTermsOn(index, day), addDays(day, -1)];
  const series = market.series(asset);
  const lastPrice = lastClose(market, asset, day, terms);
  const stepOf = (value: Observation | undefined, before: Observation | undefined, units: number): Step | undefined =>
    value?.day === day && before ? { value, before, ratio: (numberIn(value) / numberIn(before)) * units } : undefined;
  const unitsSince = (since: Day): number => splitFactor(market, asset, since, day).toNumber();

  // A carried price is already restated for the splits before the day.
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
    market,
    asset,
    day,
    isListed: market.asset(asset).class !== "crypto",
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
    hasSession: (on) => hasSession(market, asset, on),
  };
}
