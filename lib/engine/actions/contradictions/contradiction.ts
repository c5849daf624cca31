import { Refusal } from "../../../core/errors";
import type { CorporateAction } from "../../market/records";
import { Decimal } from "../../../core/numbers/decimal";
import { formatNumber } from "../../../core/numbers/format";
import type { Day } from "../../../core/time/day";
import { kindInWords } from "../terms";

// Floats are enough in this folder: they decide whether a person must look, and never a price or a quantity.

export type ContradictionKind =
  | "unfollowed-split"
  | "split-not-in-supply"
  | "unfollowed-terms"
  | "duplicate-event"
  | "other-share-count"
  | "misspelt-asset"
  | "unlisted-event";

/** Two pieces of data about a constituent that cannot both be true. */
export interface Contradiction {
  readonly kind: ContradictionKind;
  readonly asset: string;
  /** The day whose close, or whose review data, shows it. */
  readonly day: Day;
  /** The event in question. Marking it as checked lets the data stand. An unlisted event has none. */
  readonly event?: CorporateAction;
  /** The cause, and how to amend the data. */
  readonly text: string;
}

export const ACCEPT_IN_THE_APP = "accept the data exception in the app";
const WAY_OUT = `If it is all true, put true under checked in that event's row, or ${ACCEPT_IN_THE_APP}.`;

export class ContradictionRefusal extends Refusal {
  constructor(readonly contradiction: Contradiction) {
    super("invalid-input", contradiction.event ? `${contradiction.text} ${WAY_OUT}` : contradiction.text);
  }
}

/** The contradiction behind an error, however often that has been passed on with more said. */
export function contradictionBehind(error: unknown): Contradiction | undefined {
  if (error instanceof ContradictionRefusal) return error.contradiction;
  return error instanceof Error ? contradictionBehind(error.cause) : undefined;
}

export const figure = (value: number): string =>
  formatNumber(new Decimal(value).toSignificantDigits(value < 1e7 ? 7 : 15));

/** "split of ACME on 2024-05-06 (ratio 2)". */
export function described({ event, asset, date, ratio, amount, currency, other }: CorporateAction): string {
  const terms = [ratio && `ratio ${ratio}`, amount && `amount ${currency ? `${currency} ` : ""}${amount}`, other];
  const given = terms.filter(Boolean).join(", ");
  return `${kindInWords(event)} of ${asset} on ${date}${given && ` (${given})`}`;
}
