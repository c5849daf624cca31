import { Decimal, type DecimalText } from "../../../core/numbers/decimal";
import type { ActionCause } from "../../actions/kinds";
import type { ReviewOutcome } from "../../review/review";
import type { Day, Month } from "../../../core/time/day";

export interface Holding {
  readonly asset: string;
  readonly quantity: DecimalText;
  readonly capFactor: DecimalText;
  /** In an index weighted by free float: the part of its shares outstanding that the quantity is. No sum reads it. */
  readonly freeFloat?: DecimalText;
}

/** Only the holding, out of something that has more to it. */
export const holdingOf = ({ asset, quantity, capFactor, freeFloat }: Holding): Holding =>
  freeFloat ? { asset, quantity, capFactor, freeFloat } : { asset, quantity, capFactor };

export const sharesOutstanding = ({ quantity, freeFloat }: Pick<Holding, "quantity" | "freeFloat">): DecimalText =>
  freeFloat ? new Decimal(quantity).dividedBy(freeFloat).toSignificantDigits(40).toFixed() : quantity;

/** Cash that a level counts until it is reinvested at the close. */
export interface Dividend {
  readonly asset: string;
  /** Quantity × cap factor, before that morning's corporate actions. */
  readonly units: DecimalText;
  /** For each unit, after tax, in the asset's currency. */
  readonly amount: DecimalText;
}

/** A rebalance that is under way: after `done` of its `closes`, the index holds that share of `to` and the rest of `from`. */
export interface Phase {
  /** Of its review. */
  readonly month: Month;
  readonly done: number;
  readonly closes: number;
  readonly from: readonly Holding[];
  readonly to: readonly Holding[];
}

/** All that an index carries from one close to the next. It is plain JSON. */
export interface Book {
  readonly holdings: readonly Holding[];
  readonly divisor: DecimalText;
  /** Coins that forks have added since the last rebalance, whose stay is not yet settled. */
  readonly forks: readonly { readonly asset: string; readonly date: Day; readonly succeeds?: string }[];
  /** Spun-off lines that leave after their first price: the rules drop them, or they had none at the last rebalance. Absent if there are none. */
  readonly unpriced?: readonly string[];
  /** Its last constituents, if they have been deleted. It can then have no further level. */
  readonly emptiedOf?: readonly string[];
  readonly phase?: Phase;
  /** From the latest review in effect. */
  readonly reserves: ReviewOutcome["reserves"];
  readonly reservesDate: Day;
}

/** A position with nothing pending, which is enough to see what a morning does to it. */
export const bareBook = ({ holdings, divisor }: Pick<Book, "holdings" | "divisor">, day: Day): Book => ({
  holdings,
  divisor,
  forks: [],
  reserves: [],
  reservesDate: day,
});

export type ChangeCause = ActionCause | "base" | "rebalance" | "fork-removal" | "back-cast" | "staking";

/** What makes a level of prices. */
export type Position = Pick<Book, "holdings" | "divisor">;

/** A change to what an index holds, and what it did to the divisor. */
export interface Change {
  readonly day: Day;
  /** Before the day's close is calculated, or after it. */
  readonly timing: "open" | "close";
  readonly cause: ChangeCause;
  readonly text: string;
  readonly reviewId?: string;
  /** Of the first step of a rebalance over several closes: the assets that leave with its last. */
  readonly leaving?: readonly string[];
  readonly holdings: readonly Holding[];
  readonly divisorBefore?: DecimalText;
  readonly divisor: DecimalText;
  /** Market values at that day's close, or before the open at the last one. There, only a change of divisor has them. */
  readonly valueBefore?: DecimalText;
  readonly valueAfter?: DecimalText;
}

/** What an event or a review asks of the book. The divisor follows from it. */
export interface Adjustment extends Pick<Change, "cause" | "text" | "reviewId" | "leaving" | "holdings"> {
  readonly keepsDivisor?: boolean;
}

export const scaled = (quantity: DecimalText, factor: Decimal): DecimalText => factor.times(quantity).toFixed();

/** Whether two lists hold the same assets, in the same order. */
export const haveSameAssets = (before: readonly Holding[], after: readonly Holding[]): boolean =>
  before.length === after.length && before.every((held, at) => held === after[at] || held.asset === after[at]!.asset);

/** The holdings, with `ratio` units of `asset` more for each unit of `source`. */
export function receive(holdings: readonly Holding[], source: Holding, asset: string, ratio: DecimalText): Holding[] {
  const quantity = scaled(source.quantity, new Decimal(ratio));
  const held = holdings.find((holding) => holding.asset === asset);
  if (!held) return [...holdings, holdingOf({ ...source, asset, quantity })];
  // It is held already, under a cap factor of its own.
  const grown = new Decimal(quantity).times(source.capFactor).dividedBy(held.capFactor).plus(held.quantity);
  return holdings.map((holding) => (holding === held ? { ...held, quantity: grown.toFixed() } : holding));
}
