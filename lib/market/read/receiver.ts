import type { Asset, CorporateAction, MarketRecords } from "../../engine/market/records";
import type { DailyValues } from "../../engine/market/series";
import type { Day } from "../../core/time/day";
import type { Naming } from "./asset-ids";
import type { Closes } from "./gathered-events";
import type { AssetRow } from "./listings";
import type { Row, Table } from "./table";

export type RecordOf<Kind extends keyof MarketRecords> = MarketRecords[Kind][number];

/** Takes a daily row, and returns what is wrong with it, if anything. */
export type TakePrices = (asset: string, day: Day, values: DailyValues) => string | undefined;

/** Where a file's rows go. */
export interface Receiver extends Naming {
  readonly prices: TakePrices;
  record<Kind extends keyof MarketRecords>(kind: Kind, record: RecordOf<Kind>, row: Row | { line: number }): void;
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
