import { compareText, getOrAdd } from "../../core/collections";
import { isDemerger, isSpinOff } from "../../engine/actions/terms";
import { lastQuoted } from "../../engine/market/carried-price";
import { majorUnitOf } from "../../engine/market/currencies";
import { rateDayOf } from "../../engine/market/event-amounts";
import { dataKind, RECORD_KINDS, seriesOf, type MarketRecords, type TracedKinds } from "../../engine/market/kinds";
import type { Market } from "../../engine/market/market";
import { supplyOn } from "../../engine/market/quotes";
import type { FxRate, CorporateAction } from "../../engine/market/records";
import type { DailyValues, Field } from "../../engine/market/series";
import { microsOf } from "../../engine/market/tape";
import type { History, SeriesNeed } from "../../engine/needs";
import { marketFor } from "../../engine/overrides/overridden-market";
import { describeAct, type Override } from "../../engine/overrides/override";
import { HOUR } from "../../engine/pricing/moment";
import { LOOKBACK_HOURS } from "../../engine/pricing/pricing-rule";
import { priceTermsOn, type IndexDefinition } from "../../engine/rules";
import { addDays, earlier, later, type Day } from "../../core/time/day";
import { instantAt } from "../../core/time/instant";
import type { ReviewDates } from "../../engine/schedule/dates";
import type { Evidence, Inputs } from "../verifier/format";

// A file holds what the engine reads, and as little else as can be.

/** Gathers the part of a market that is read, up to a day. */
export class Excerpt {
  private readonly cells = new Map<string, Map<Day, Set<Field>>>();
  /** Those that a carried price has followed. */
  private readonly events = new Set<CorporateAction>();
  private readonly ticksFrom = { trades: new Map<string, Span>(), quotes: new Map<string, Span>() };

  constructor(
    private readonly market: Market,
    private readonly day: Day,
  ) {}

  private keep(asset: string, field: Field, day: Day | undefined): void {
    const days = getOrAdd(this.cells, asset, () => new Map<Day, Set<Field>>());
    if (day) getOrAdd(days, day, () => new Set()).add(field);
  }

  /** The last supply that the index sees, and the one that it would see without its overrides. */
  keepSupply(index: IndexDefinition, asset: string): void {
    for (const view of [this.market, marketFor(index, this.market)]) {
      const [given, counted] = [view.series(asset).last("supply", this.day)?.day, supplyOn(view, asset, this.day)?.day];
      for (const day of [given, counted]) this.keep(asset, "supply", day);
      // The row that gives it only repeats an earlier one.
      if (given !== counted) this.keepPrice(index, asset, given);
    }
  }

  /** The asset's price on a day, and all that carries it there: rows that only repeat it, events, and what they hand out. */
  keepPrice(index: IndexDefinition, asset: string, day = this.day, asking: readonly string[] = []): void {
    const {
      rounding: { price: places },
      spinOff,
    } = priceTermsOn(index, this.day);
    for (const view of new Set([this.market, marketFor(index, this.market)])) {
      const quoted = lastQuoted(view, asset, day, places);
      this.keep(asset, "price", quoted?.day);
      if (!quoted || quoted.day === day) continue;
      for (const repeat of view.series(asset).between("price", addDays(quoted.day, 1), day)) {
        for (const field of ["price", "volume"] as const) this.keep(asset, field, repeat.day);
      }
      for (const event of this.market.eventsOf(asset, quoted.day, day)) {
        this.events.add(event);
        const { other, date } = event;
        if (!other || !isDemerger(event) || asking.includes(other)) continue;
        this.keepPrice(index, other, date, [...asking, asset]);
        if (spinOff === "price") this.keepPrice(index, other, addDays(date, -1), [...asking, asset]);
        const first = view.series(other).first("price", day, places)?.day;
        if (!first || first <= date) continue;
        this.keep(other, "price", first);
        for (const split of this.market.eventsOf(other, date, first)) this.events.add(split);
      }
    }
  }

  keepFirstPrice(index: IndexDefinition, asset: string): void {
    const series = marketFor(index, this.market).series(asset);
    // The first that is above zero admits it to the universe, and the first that is once rounded gives its age.
    for (const places of [undefined, priceTermsOn(index, this.day).rounding.price]) {
      this.keep(asset, "price", series.first("price", this.day, places)?.day);
    }
  }

  /** Gives the first day that it reaches, from which exchange rates may be needed. */
  keepHistory(index: IndexDefinition, asset: string, { field, from, days }: History, dates: ReviewDates): Day {
    const seen = marketFor(index, this.market);
    let start = from(dates);
    if (field !== "events" && !days)
      for (const { day } of seen.series(asset).between(field, start, this.day)) this.keep(asset, field, day);
    if (field === "volume") return start;
    if (field === "supply") this.keep(asset, field, seen.series(asset).last(field, start)?.day);
    for (const day of field === "price" ? (days?.(seen, asset, this.day) ?? [start]) : []) {
      const close = lastQuoted(seen, asset, day)?.day;
      this.keep(asset, "price", close);
      if (close !== day) this.keepPrice(index, asset, day);
      start = earlier(start, close ?? start);
    }
    for (const event of this.market.eventsOf(asset, start, this.day)) {
      this.events.add(event);
      if (field === "price" && isSpinOff(event)) this.keepPrice(index, event.other!, addDays(event.date, -1));
    }
    return start;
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

  /** The records of the kinds that say themselves how evidence holds them. */
  private declared(from: Day, { series: named = [], through = this.day }: NamedSeries): Partial<MarketRecords> {
    const kept = RECORD_KINDS.flatMap((kind) => {
      const { evidence, series: column, arrives } = dataKind(kind);
      if (evidence === "traced") return [];
      const names = new Set<unknown>(named.flatMap((one) => (one.kind === kind ? one.name : [])));
      const all: readonly { date?: Day; asset?: string }[] = this.market.records[kind];
      const end = arrives === "in advance" ? through : this.day;
      const rows = all.filter(
        (row) =>
          (row.date ?? end) <= end &&
          (column ? names.has(row[column as keyof typeof row]) : !row.asset || this.cells.has(row.asset)),
      );
      const [start, firstDays] = [evidence === "window" ? from : this.day, new Map<string, Day>()];
      for (const { date = start, ...row } of rows) {
        const series = seriesOf(kind, row);
        if (date <= start) firstDays.set(series, later(date, firstDays.get(series) ?? date));
      }
      const needed = rows.filter(({ date = start, ...row }) => date >= (firstDays.get(seriesOf(kind, row)) ?? start));
      return needed.length > 0 ? [[kind, needed]] : [];
    });
    return Object.fromEntries(kept);
  }

  /** With the records of the assets that it has been asked about. */
  inputs(
    indices: readonly IndexDefinition[],
    ratesFrom: Day,
    rest: Pick<Inputs, "facts" | "events" | "holidays">,
    named: NamedSeries = {},
  ): Inputs {
    const { trades, quotes } = this.market.records;
    const events = [...new Set([...rest.events, ...this.events])];
    const currencyOf = (asset: string): string => this.market.asset(asset).currency;
    const converted = events.filter(
      (event) =>
        event.currency ??
        (this.events.has(event) && event.other && currencyOf(event.other) !== currencyOf(event.asset)),
    );
    const isValuedOnEve = (event: CorporateAction): boolean =>
      isSpinOff(event) && indices.some((index) => priceTermsOn(index, this.day).spinOff === "price");
    const isIn = (spans: Map<string, Span>, { asset, time }: { asset: string; time: string }): boolean => {
      const span = spans.get(asset);
      return span !== undefined && microsOf(time) >= span[0] && microsOf(time) <= span[1];
    };
    const traced: Required<Pick<Inputs, Exclude<TracedKinds, "prices">>> = {
      ...rest,
      events,
      fx: this.rates(
        [...indices, ...converted].flatMap(({ currency }) => currency ?? []),
        converted
          .map((event) => (isValuedOnEve(event) ? addDays(event.date, -1) : rateDayOf(event)))
          .reduce(earlier, ratesFrom),
      ),
      trades: trades.filter((trade) => isIn(this.ticksFrom.trades, trade)),
      quotes: quotes.filter((quote) => isIn(this.ticksFrom.quotes, quote)),
    };
    return { ...this.rows(), assets: [], ...this.declared(ratesFrom, named), ...traced };
  }
}

/** The series that the rules ask for by name. One that is known in advance is held `through` a later day. */
type NamedSeries = { readonly series?: readonly SeriesNeed[]; readonly through?: Day };
type Span = readonly [from: number, through: number];

/** An override by its public summary. Its days after `until` are cut off, as they would tell of reviews to come. */
export function disclosed(override: Override, indices: readonly string[], until: Day): Evidence["discretion"][number] {
  const through = earlier(override.through, later(override.from, until));
  return { summary: describeAct(override), indices, override: { ...override, through } };
}
