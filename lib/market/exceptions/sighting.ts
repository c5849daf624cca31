import type { Day } from "../../core/time/day";
import type { Doubt } from "../checks/doubt";

/** A doubt, as one index met it. */
export interface Sighting {
  readonly doubt: Doubt;
  readonly ticker: string;
  readonly review?: string;
  /** That review must not be approved on it. */
  readonly blocks?: boolean;
  /** The close that waits for it. */
  readonly holds?: Day;
  /** The published close whose correction waits for it. */
  readonly delays?: Day;
}
