import type { Override } from "../../engine/overrides/override";
import type { Day } from "../../core/time/day";
import { mainTickerOf } from "../../engine/rules";
import type { Scope } from "../../platform/context";
import type { GovernedIndex } from "../../calculation/indices";

/** An override that is being tried out, and the indices that it is tried on. */
export interface Trial {
  readonly scope: Scope;
  readonly override: Override;
  /** Its own scope. */
  readonly tickers: readonly string[];
  /** Every index, as it is. */
  readonly all: readonly GovernedIndex[];
  /** The running indices in its scope, and those built on them. */
  readonly reached: readonly GovernedIndex[];
  /** An index's latest close. */
  closedOf(ticker: string): Day;
}

/** Every index, with the override on those in its scope. */
export function varied({ all, tickers }: Trial, override: Override): GovernedIndex[] {
  return all.map((index) =>
    tickers.includes(mainTickerOf(index)) ? { ...index, overrides: [...(index.overrides ?? []), override] } : index,
  );
}
