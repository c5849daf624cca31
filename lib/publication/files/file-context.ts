import type { Methodology } from "../../methodology/schema";
import type { Scope } from "../../platform/context";
import type { OpenedClose } from "../constituents";
import type { Day } from "../../core/time/day";
import type { Instant } from "../../core/time/instant";
import type { Table } from "./table";

export interface FileContext extends Omit<FileRequest, "date"> {
  readonly scope: Scope;
  readonly index: Methodology;
  readonly close: OpenedClose;
}

export type Content = Omit<Table, "name">;

export interface FileRequest {
  /** By default the latest close. A day with no close gives the one before. */
  readonly date?: Day;
  /** The first day of a file of levels. */
  readonly from?: Day;
  readonly at?: Instant;
}
