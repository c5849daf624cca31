import type { Day } from "../../core/time/day";

type TextCell = "text" | "asset" | "currency" | "calendar" | "number" | "positive";
export type CellType = TextCell | "day" | "flag";
/** With a question mark it may be blank. A list is a choice of words. */
export type Cell = CellType | `${CellType}?` | readonly string[];

type TypeOf<Value> = [Value] extends [Day] ? "day" : [Value] extends [boolean] ? "flag" : TextCell;
type CellOf<Value> = undefined extends Value ? `${TypeOf<NonNullable<Value>>}?` : TypeOf<Value> | readonly Value[];

export interface ListFault {
  /** The position of the row that shows it. */
  readonly at: number;
  readonly cause: string;
}

/** All that the readers, the store, the engine and evidence need to know of a kind of market data. */
export interface DataKind<Row, NoColumn extends keyof Row = never> {
  readonly label: string;
  /** As a market folder names them. */
  readonly columns: { readonly [Column in Exclude<keyof Row, NoColumn>]: CellOf<Row[Column]> };
  /** What files call each column, in the manner of kinds/headings.ts. A reader of its own may know further fields. */
  readonly headings: Readonly<Record<string, string>>;
  /** The columns that a file must have, if more or fewer than those that cannot be blank. */
  readonly required?: readonly (keyof Row & string)[];
  /** The columns that say what a record is about. They are part of the stored format, in this order. */
  readonly key: readonly (keyof Row & string)[];
  /** The same in words, for a message about two rows that disagree. */
  describe?(row: Row): string;
  /**
   * The column of the key that names a series, if rules ask for the kind by name (`Needs.series`). Only the series that
   * they need are then loaded, and go into evidence. A file may give the name in its own, and one that no index needs
   * stops nothing.
   */
  readonly series?: keyof Row & string;
  /** What is wrong with a list whose cells can all be read. */
  faultIn?(rows: readonly Row[]): ListFault | undefined;
  /** What a later record does to one with its key. What a source has said before changes nothing, unless noted. */
  readonly supersedes:
    | "by record" // It replaces it.
    | "even by a repeat" // Also where its source has said so before, and another has said otherwise since.
    | "by source" // Each source keeps its own, and the order of sources decides.
    | "by cell" // A blank cell leaves the earlier value.
    | "by list" // The rows with one key are a list, and a later list replaces all of it.
    | "by joining"; // Ticks add up, a venue's day at a time.
  /** When a record is known, if not at the start of its day. A sandbox holds it back until then. */
  readonly arrives?: "in advance" | "at the close";
  /** What an evidence file holds of its assets' records: those that stand on its day, or all that its window spans. */
  readonly evidence: "last known" | "window";
  /** Never set: it carries the type. */
  readonly row?: Row;
}

/** One whose records evidence picks by following the engine through a close or a review. */
export type TracedKind<Row, NoColumn extends keyof Row = never> = Omit<DataKind<Row, NoColumn>, "evidence"> & {
  readonly evidence: "traced";
};
