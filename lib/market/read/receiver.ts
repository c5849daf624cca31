import type { Asset, CorporateAction } from "../../engine/market/records";
import type { RecordKind, RecordOf } from "../../engine/market/kinds";
import { getOrAdd } from "../../core/collections";
import { Series, type DailyValues } from "../../engine/market/series";
import type { Day } from "../../core/time/day";
import type { Naming } from "./asset-ids";
import type { Closes } from "./adjusted-closes";
import type { AssetRow } from "./listings";
import type { Row, Table } from "./table";

/** Takes a daily row, and returns what is wrong with it, if anything. */
export type TakePrices = (asset: string, day: Day, values: DailyValues) => string | undefined;

/** Adds daily rows to the assets' series. Two rows for one day fill each other's blanks, and must otherwise agree. */
export function intoSeries(prices: Map<string, Series>): TakePrices {
  const newSeries = (): Series => new Series();
  return (asset, day, values) => {
    const clash = getOrAdd(prices, asset, newSeries).add(day, values);
    return (
      clash &&
      `the ${clash.field} of ${asset} on ${day} is ${values[clash.field]} here, and ${clash.known} in an earlier row`
    );
  };
}

/** Where a file's rows go. */
export interface Receiver extends Naming {
  readonly prices: TakePrices;
  record<Kind extends RecordKind>(kind: Kind, record: RecordOf<Kind>, row: Row | { line: number }): void;
  /** Takes an event that its source has called off. */
  cancel(event: CorporateAction, row: Row): void;
  /** Runs what must wait until the whole table has been read. */
  atEnd(finish: () => void): void;
  noteCloses(asset: string, closes: Closes): void;
  /** Takes the cells of an assets file's row. */
  describe(cells: AssetRow, row: Row): void;
  /** An asset's record as the files, the store and the options give it so far. */
  listing(asset: string): Asset;
  /** The same without the defaults. */
  stated(asset: string): Partial<Asset>;
  /** What the file says of an asset's prices. */
  remark(asset: string, remark: { currency?: string }): void;
}

/** Prepares to read a table, and returns what reads one row. */
export type Reader = (table: Table, receiver: Receiver) => (row: Row) => void;
