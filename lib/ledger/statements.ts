import type { Holding } from "../engine/models/holdings/holdings";
import type { DecimalText } from "../core/numbers/decimal";
import type { ReviewOutcome } from "../engine/review/review";
import type { Day } from "../core/time/day";
import { digestOf } from "./tree/bytes";

// A statement is one thing that an index published. Those of one calculation are the leaves of a Merkle tree whose
// root is in the ledger, so one close can be shown to be there without the thousands that were back-filled with it.

export interface CloseStatement {
  readonly kind: "close";
  readonly index: string;
  readonly date: Day;
  readonly level: DecimalText;
  readonly divisor: DecimalText;
  /** The hash of the holdings. */
  readonly composition: string;
  readonly exitPrices: Readonly<Record<string, DecimalText>>;
  readonly adopted: boolean;
  readonly publishedAt: string;
  readonly correction?: string;
}

export interface ChangeStatement {
  readonly kind: "change";
  readonly index: string;
  readonly date: Day;
  readonly composition: string;
  readonly details: object;
  readonly publishedAt: string;
}

export interface ReviewStatement extends Pick<ReviewOutcome, "dates" | "components"> {
  readonly kind: "review";
  readonly index: string;
  /** The hash of the list of reserves, which is long. */
  readonly reserves: string;
}

export type Statement = CloseStatement | ChangeStatement | ReviewStatement;

export const compositionOf = (holdings: readonly Holding[]): string => digestOf(holdings);

export function reviewStatement(index: string, { dates, components, reserves }: ReviewOutcome): ReviewStatement {
  return { kind: "review", index, dates, components, reserves: digestOf(reserves) };
}
