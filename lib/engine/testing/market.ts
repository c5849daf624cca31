import type { MarketRecords } from "../market/kinds";
import { Market } from "../market/market";
import { Series } from "../market/series";
import { Decimal } from "../../core/numbers/decimal";
import { addDays, type Day } from "../../core/time/day";

export const FIRST_DAY = "2021-01-01" as Day;
export const LAST_DAY = "2021-04-30" as Day;

/** `null` is a blank cell. */
type Value = number | string | null;
type Values = { price?: Value; supply?: Value; volume?: Value };

/**
 * One asset's rows: a price, or values, that hold from `FIRST_DAY`; or changes by date, each holding until the next.
 *
 *     100
 *     { price: 100, volume: 0 }
 *     { "2021-01-01": 100, "2021-02-10": 120, "2021-02-20": { supply: null } }
 */
export type Timeline = Value | Values | Record<string, Value | Values>;

export interface Extras extends Partial<Omit<MarketRecords, "events" | "facts">> {
  /** As in a market folder: "date,asset,event,ratio,amount,other,currency,checked". */
  events?: readonly string[];
  /** "date,asset,fact,value". */
  facts?: readonly string[];
  through?: string;
}

const DEFAULTS = { price: null, supply: 1_000_000, volume: 5_000_000 };

const text = (value: Value) => (value === null ? undefined : new Decimal(value).toFixed());
const isValue = (given: unknown): given is Value => given === null || typeof given !== "object";

function seriesOf(timeline: Timeline, through: string): Series {
  const isDated = !isValue(timeline) && Object.keys(timeline).some((key) => /^\d/.test(key));
  const changes = (isDated ? timeline : { [FIRST_DAY]: timeline }) as Record<string, Value | Values>;
  const series = new Series();
  let values: Required<Values> = DEFAULTS;
  for (let day = Object.keys(changes).sort()[0] as Day; day <= through; day = addDays(day, 1)) {
    const change = changes[day];
    if (change !== undefined) values = { ...values, ...(isValue(change) ? { price: change } : change) };
    series.add(day, { price: text(values.price), supply: text(values.supply), volume: text(values.volume) });
  }
  return series;
}

function recordsOf(columns: readonly string[], lines: readonly string[]) {
  return lines.map((line) =>
    Object.fromEntries(line.split(",").flatMap((cell, at) => (cell ? [[columns[at], cell]] : []))),
  );
}

/** A market with a row for every day. Unless told otherwise, an asset has 1,000,000 units and trades 5,000,000 a day. */
export function marketOf(assets: Record<string, Timeline>, extras: Extras = {}): Market {
  const { events = [], facts = [], through = LAST_DAY, ...records } = extras;
  return new Market(new Map(Object.entries(assets).map(([asset, timeline]) => [asset, seriesOf(timeline, through)])), {
    ...records,
    events: recordsOf(["date", "asset", "event", "ratio", "amount", "other", "currency", "checked"], events),
    facts: recordsOf(["date", "asset", "fact", "value"], facts),
  });
}

/** Assets of one supply, so that each price is a market cap in millions: `sized("A", [3, 2])` is A01 at 3 and A02 at 2. */
export function sized(prefix: string, prices: readonly (number | string)[]): Record<string, Timeline> {
  return Object.fromEntries(prices.map((price, at) => [`${prefix}${String(at + 1).padStart(2, "0")}`, price]));
}
