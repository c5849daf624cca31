import type { Day } from "../core/time/day";
import type { RecordKind } from "./market/kinds";
import type { Market } from "./market/market";
import type { Field } from "./market/series";
import type { ReviewDates } from "./schedule/dates";

/**
 * One field of each asset's daily rows, from the last value before a day through a review's data date, or its corporate
 * actions after that day. A history of prices has the corporate actions between them too.
 */
export interface History {
  readonly field: Field | "events";
  from(dates: ReviewDates): Day;
  /** Where only some prices are read, or earlier ones may be: the days by which it takes an asset's last close. */
  days?(market: Market, asset: string, dataDate: Day): Day[];
}

export interface FactNeed {
  readonly fact: string;
  readonly as: "flag" | "number" | "fraction" | "text";
}

/** A series of a kind of data that rules ask for by name, such as one basket. */
export interface SeriesNeed {
  readonly kind: RecordKind;
  readonly name: string;
}

/**
 * What a rule reads, besides each asset's first and last price. It is said once: the store loads it, evidence holds it,
 * and a change to any of it reaches the index.
 */
export interface Needs {
  /** A supply can change what is selected, or at what weight. */
  readonly supply?: boolean;
  readonly history?: readonly History[];
  readonly facts?: readonly FactNeed[];
  /** Those that it names. */
  readonly assets?: readonly string[];
  /** Other indices, whose result of the same review it reads. */
  readonly indices?: readonly string[];
  /** Indices whose levels it reads: each one of our own, or else a series of `levels`. */
  readonly underlyings?: readonly string[];
  readonly series?: readonly SeriesNeed[];
}

export const allNeeds = (list: readonly Needs[]): Required<Needs> => ({
  supply: list.some(({ supply }) => supply),
  history: list.flatMap(({ history = [] }) => history),
  facts: list.flatMap(({ facts = [] }) => facts),
  assets: [...new Set(list.flatMap(({ assets = [] }) => assets))],
  indices: [...new Set(list.flatMap(({ indices = [] }) => indices))],
  underlyings: [...new Set(list.flatMap(({ underlyings = [] }) => underlyings))],
  series: list.flatMap(({ series = [] }) => series),
});
