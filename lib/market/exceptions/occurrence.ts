import type { Day } from "../../core/time/day";
import type { DataQuery } from "../checks/data-query";

/** A query, as one index met it. */
export interface Occurrence {
  readonly query: DataQuery;
  readonly ticker: string;
  readonly review?: string;
  /** That review must not be approved on it. */
  readonly blocks?: boolean;
  /** The close that waits for it. */
  readonly holds?: Day;
  /** The published close whose correction waits for it. */
  readonly delays?: Day;
}
