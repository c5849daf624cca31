import { isSpinOff } from "../actions/terms";
import { BUILT_IN_CALENDARS } from "../calendars/built-in";
import { Calendar } from "../calendars/calendar";
import { compareText, getOrAdd, groupBy, interned } from "../../core/collections";
import { Decimal } from "../../core/numbers/decimal";
import { covers, type Override } from "../overrides/override";
import { dayNumber, later, type Day } from "../../core/time/day";
import { MINOR_UNITS } from "./currencies";
import { recordsFrom, seriesOf, type MarketRecords, type RecordKind, type RecordOf } from "./kinds";
import type { Asset, AssetClass, CorporateAction, Fact, OtcQuote, Trade } from "./records";
import { Series } from "./series";
import { Tape } from "./tape";

type DatedKind = { [Kind in RecordKind]: RecordOf<Kind> extends { date: Day } ? Kind : never }[RecordKind];

const NO_ROWS = new Series();
const NO_EVENTS: readonly CorporateAction[] = [];
export const unlisted = (id: string): Asset => ({ asset: id, name: id, class: "crypto", currency: "USD" });
const byDate = (a: { date: Day }, b: { date: Day }): number => compareText(a.date, b.date);
const eventKey = ({ date, asset, event, other }: CorporateAction): string => [date, asset, event, other].join("\0");

/** Market data as the rules read it. The order in which it was given makes no difference. */
export class Market {
  readonly records: MarketRecords;
  /** Every asset that has daily rows, by id. */
  readonly assetIds: readonly string[];
  readonly trades: Tape<Trade>;
  readonly quotes: Tape<OtcQuote>;
  private readonly prices: ReadonlyMap<string, Series>;
  private readonly assets: Map<string, Asset>;
  /** By fact, then by asset. */
  private readonly facts: Map<string, Map<string, Fact[]>>;
  private readonly eventsByDay: Map<Day, CorporateAction[]>;
  private readonly eventsByAsset: Map<string, CorporateAction[]>;
  private readonly priced = new Map<string, readonly string[]>();
  private readonly rates = new Map<string, Series>();
  private readonly histories = new Map<RecordKind, Map<string, { date: Day }[]>>();
  private readonly calendars = new Map<string, Calendar>();

  constructor(
    prices: ReadonlyMap<string, Series>,
    records: Partial<MarketRecords> = {},
    /** Those that have already been worked into the prices and records. */
    readonly overrides: readonly Override[] = [],
  ) {
    this.records = recordsFrom(records);
    const { assets, facts, events, trades, quotes } = this.records;
    this.trades = new Tape(trades);
    this.quotes = new Tape(quotes);
    this.prices = new Map([...prices].map(([id, series]) => [interned(id), series]));
    this.assetIds = [...this.prices.keys()].sort(compareText);
    // Look-ups are quickest by the very strings that are the keys, so the ids of the daily rows go in first.
    this.assets = new Map(this.assetIds.map((id) => [id, unlisted(id)]));
    for (const asset of assets) this.assets.set(asset.asset, asset);
    const byFact = groupBy(facts.toSorted(byDate), ({ fact }) => fact);
    this.facts = new Map([...byFact].map(([fact, rows]) => [fact, groupBy(rows, ({ asset }) => asset)]));
    const ordered = events.toSorted((a, b) => compareText(eventKey(a), eventKey(b)));
    this.eventsByDay = groupBy(ordered, (event) => event.date);
    this.eventsByAsset = groupBy(ordered, (event) => event.asset);
  }

  /** The records that are about one thing, oldest first. `about` is the kind's key without the date. */
  history<Kind extends DatedKind>(kind: Kind, ...about: string[]): readonly RecordOf<Kind>[] {
    const rows: readonly { date: Day }[] = this.records[kind];
    const all = getOrAdd(this.histories, kind, () => groupBy(rows.toSorted(byDate), (row) => seriesOf(kind, row)));
    return (all.get(about.join("\0")) ?? []) as RecordOf<Kind>[];
  }

  asset(id: string): Asset {
    return this.assets.get(id) ?? unlisted(id);
  }

  series(asset: string): Series {
    return this.prices.get(asset) ?? NO_ROWS;
  }

  /** The assets of a class that had a price by `day`, by id. */
  pricedBy(day: Day, kind: AssetClass): readonly string[] {
    const number = dayNumber(day);
    return getOrAdd(this.priced, `${kind} ${day}`, () =>
      this.assetIds.filter((id) => this.series(id).firstPriced <= number && this.asset(id).class === kind),
    );
  }

  /** The override that replaces or disregards an asset's price on a day. No trade or quote then counts. */
  priceOverride(asset: string, day: Day): Override | undefined {
    return this.overrides.findLast(
      (one) => one.kind === "input" && one.field === "price" && one.asset === asset && covers(one, day),
    );
  }

  /** The currency's price in US dollars. That of a minor unit, such as pence, follows from its currency's. */
  usdRates(currency: string): Series {
    return this.rates.get(currency) ?? this.makeRates(currency);
  }

  private makeRates(currency: string): Series {
    const [rates, minor] = [new Series(), MINOR_UNITS[currency]];
    const major = minor ? this.history("fx", minor.of) : [];
    const add = (day: Day, price: string): unknown => rates.add(day, { price, supply: undefined, volume: undefined });
    // A rate that was stored for pence counts only until there is one for pounds.
    for (const { date, usd } of this.history("fx", currency)) if (!major[0] || date < major[0].date) add(date, usd);
    for (const { date, usd } of major) add(date, new Decimal(usd).dividedBy(10 ** minor!.places).toFixed());
    this.rates.set(currency, rates);
    return rates;
  }

  fact(asset: string, fact: string, day: Day): Fact | undefined {
    return this.facts
      .get(fact)
      ?.get(asset)
      ?.findLast(({ date }) => date <= day);
  }

  /** Whether any asset has it, on any date. */
  hasFact(fact: string): boolean {
    return this.facts.has(fact);
  }

  eventsOn(day: Day): readonly CorporateAction[] {
    return this.eventsByDay.get(day) ?? NO_EVENTS;
  }

  hasEvents(asset: string): boolean {
    return this.eventsByAsset.has(asset);
  }

  isSpunOff(asset: string, by: Day): boolean {
    return this.records.events.some((one) => one.other === asset && isSpinOff(one) && one.date <= by);
  }

  /** The asset's events dated later than `after`, through `through`. */
  eventsOf(asset: string, after: Day, through: Day): readonly CorporateAction[] {
    return this.eventsByAsset.get(asset)?.filter(({ date }) => date > after && date <= through) ?? NO_EVENTS;
  }

  calendar(name: string): Calendar {
    return this.calendars.get(name) ?? this.makeCalendar(name);
  }

  private makeCalendar(name: string): Calendar {
    const corrections = this.records.holidays.filter(({ calendar }) => calendar.toLowerCase() === name.toLowerCase());
    const statuses = new Map(corrections.map(({ date, status }) => [date, status]));
    const calendar = new Calendar(name, BUILT_IN_CALENDARS.get(name), statuses);
    this.calendars.set(name, calendar);
    return calendar;
  }

  /** The date of the latest daily row. */
  get lastDay(): Day | undefined {
    const ends = [...this.prices.values()].flatMap((series) => series.lastDay ?? []);
    return ends.length > 0 ? ends.reduce(later) : undefined;
  }
}
