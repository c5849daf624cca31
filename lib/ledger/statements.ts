import type { DecimalText } from "../core/numbers/decimal";
import type { ReviewOutcome } from "../engine/review/review";
import type { Day } from "../core/time/day";
import type { CloseDetails } from "./stored-shapes";
import { digestOf } from "./tree/bytes";

// A statement is one thing that an index published. Those of one calculation are the leaves of a Merkle tree whose
// root is in the ledger, so one close can be shown to be there without the thousands that were back-filled with it.

export interface Published {
  readonly index: string;
  readonly date: Day;
  /** The hash of the holdings. */
  readonly composition: string;
  readonly publishedAt: string;
}

interface CloseStatement extends Published, Pick<CloseDetails, "divisor" | "exitPrices" | "dividends"> {
  readonly kind: "close";
  readonly level: DecimalText;
  readonly adopted: boolean;
  readonly correction?: string;
}

interface ReviewStatement extends Pick<ReviewOutcome, "dates" | "components"> {
  readonly kind: "review";
  readonly index: string;
  /** The hash of the list of reserves, which is long. */
  readonly reserves: string;
}

export type Statement = CloseStatement | (Published & { kind: "change"; details: object }) | ReviewStatement;

export function reviewStatement(index: string, { dates, components, reserves }: ReviewOutcome): ReviewStatement {
  return { kind: "review", index, dates, components, reserves: digestOf(reserves) };
}
