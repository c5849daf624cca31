import { compareText, getOrAdd } from "../../engine/collections";
import { majorUnitOf } from "../../engine/market/currencies";
import { rateDayOf } from "../../engine/market/event-amounts";
import type { Market } from "../../engine/market/market";
import type { FxRate } from "../../engine/market/records";
import type { DailyValues, Field } from "../../engine/market/series";
import { microsOf } from "../../engine/market/tape";
import { marketFor } from "../../engine/overrides/overridden-market";
import { describeAct, type Override } from "../../engine/overrides/override";
import { HOUR } from "../../engine/pricing/moment";
import { LOOKBACK_HOURS } from "../../engine/pricing/pricing-rule";
import { priceTermsOn, type IndexDefinition } from "../../engine/rules";
import { earlier, later, type Day } from "../../engine/time/day";
import { instantAt } from "../../engine/time/instant";
import type { Evidence, Inputs } from "../../ledger/evidence/format";

// A file holds what the engine reads, and as little else as can be.

/** Gathers the part of a market that is read, up to a day. */
export class Excerpt {
  private readonly cells = new Map<string, Map<Day, Set<Field>>>();
  private readonly ticksFrom = { trades: new Map<string, Span>(), quotes: new Map<string, Span>() };

  constructor(
    private readonly market: Market,
    private readonly day: Day,
  ) {}

  private keep(asset: string, field: Field, day: Day | undefined): void {
    const days = getOrAdd(this.cells, asset, () => new Map<Day, Set<Field>>());
    if (day) getOrAdd(days, day, () => new Set()).add(field);
  }

  /** The last value that the index sees, and the one that it would see without its overrides. */
  keepLast(index: IndexDefinition, asset: string, field: "price" | "supply"): void {
    const places = field === "price" ? priceTermsOn(index, this.day).rounding.price : undefined;
    for (const view of [this.market, marketFor(index, this.market)]) {
      this.keep(asset, field, view.series(asset).last(field, this.day, places)?.day);
    }
  }

  keepFirstPrice(index: IndexDefinition, asset: string): void {
    const series = marketFor(index, this.market).series(asset);
    // The first that is above zero admits it to the universe, and the first that is once rounded gives its age.
    for (const places of [undefined, priceTermsOn(index, this.day).rounding.price]) {
      this.keep(asset, "price", series.first("price", this.day, places)?.day);
    }
  }

  keepVolumes(index: IndexDefinition, asset: string, from: Day): void {
    const series = marketFor(index, this.market).series(asset);
    for (const { day } of series.between("volume", from, this.day)) this.keep(asset, "volume", day);
  }

  /** All that could have made the index's price since the day that its price is from. */
  keepTicks(index: IndexDefinition, asset: string, priceDay: Day | undefined): void {
    const { close } = priceTermsOn(index, this.day);
    if (close.pricing.method === "daily") return;
    const from = priceDay ? instantAt(priceDay, close) * 1000 - LOOKBACK_HOURS * HOUR : -Infinity;
    const spans = this.ticksFrom[close.pricing.method === "otc" ? "quotes" : "trades"];
    const [low, high] = spans.get(asset) ?? [Infinity, -Infinity];
    spans.set(asset, [Math.min(low, from), Math.max(high, instantAt(this.day, close) * 1000)]);
  }

  private rows(): Pick<Inputs, "prices" | "sources"> {
    const [prices, sources]: [Inputs["prices"][number][], Inputs["sources"][number][]] = [[], []];
    for (const [asset, days] of [...this.cells].sort(([a], [b]) => compareText(a, b))) {
      const series = this.market.series(asset);
      for (const { day: date, ...row } of series.rows()) {
        const fields = [...(days.get(date) ?? [])];
        if (fields.length === 0) continue;
        const kept = (values: DailyValues): object => Object.fromEntries(fields.map((field) => [field, values[field]]));
        prices.push({ date, asset, ...kept(row) });
        for (const said of series.bySource.get(date) ?? []) {
          sources.push({ date, asset, source: said.source, rank: said.rank, ...kept(said) });
        }
      }
    }
    return { prices, sources };
  }

  /** The rates from the last one by `from` on, where an asset is not in an index's currency. */
  private rates(currencies: readonly string[], from: Day): FxRate[] {
    const needed = new Set(
      [...currencies, ...[...this.cells.keys()].map((asset) => this.market.asset(asset).currency)].flatMap((code) => [
        code,
        majorUnitOf(code),
      ]),
    );
    const start = (currency: string): Day => this.market.usdRates(currency).last("price", from)?.day ?? from;
    return this.market.records.fx.filter(
      ({ currency, date }) => needed.size > 1 && needed.has(currency) && date <= this.day && date >= start(currency),
    );
  }

  /** With the records of the assets that it has been asked about. */
  inputs(
    indices: readonly IndexDefinition[],
    ratesFrom: Day,
    rest: Pick<Inputs, "facts" | "events" | "holidays">,
  ): Inputs {
    const { assets, trades, quotes } = this.market.records;
    const converted = rest.events.filter(({ currency }) => currency);
    const isIn = (spans: Map<string, Span>, { asset, time }: { asset: string; time: string }): boolean => {
      const span = spans.get(asset);
      return span !== undefined && microsOf(time) >= span[0] && microsOf(time) <= span[1];
    };
    return {
      ...this.rows(),
      assets: assets.filter(({ asset }) => this.cells.has(asset)),
      ...rest,
      fx: this.rates(
        [...indices, ...converted].map(({ currency }) => currency!),
        converted.map(rateDayOf).reduce(earlier, ratesFrom),
      ),
      trades: trades.filter((trade) => isIn(this.ticksFrom.trades, trade)),
      quotes: quotes.filter((quote) => isIn(this.ticksFrom.quotes, quote)),
    };
  }
}

type Span = readonly [from: number, through: number];

/** An override by its public summary. Its days after `until` are cut off, as they would tell of reviews to come. */
export function disclosed(override: Override, indices: readonly string[], until: Day): Evidence["discretion"][number] {
  const through = earlier(override.through, later(override.from, until));
  return { summary: describeAct(override), indices, override: { ...override, through } };
}
