import { Refusal } from "../../core/errors";
import { formatNumber } from "../../core/numbers/format";
import { addDays, type Day } from "../../core/time/day";
import { startOfDay, type Instant } from "../../core/time/instant";
import type { ChainCheck } from "../../ledger/chain";

export interface Period {
  readonly from: Day;
  readonly through: Day;
}

/** The first moment that is not in the period. */
export const endOf = ({ through }: Period): Instant => startOfDay(addDays(through, 1));

export interface Item {
  readonly id: string;
  readonly title: string;
  readonly status: string;
  readonly lines: readonly string[];
}

export interface Section {
  readonly title: string;
  /** What it takes in. */
  readonly note: string;
  readonly items: readonly Item[];
  /** For the contents, where an item stands for several things. */
  readonly count?: string;
}

export interface Pack extends Period {
  readonly madeAt: Instant;
  readonly madeBy: string;
  /** "Sandbox" and "Simulated data", where they are true. */
  readonly labels: readonly string[];
  readonly sections: readonly Section[];
  readonly chain: ChainCheck;
}

/** The time that it takes to set the pages grows faster than their number. */
export const MOST_CHARACTERS = 400_000;

export function checkSize(sections: readonly Section[]): void {
  if (JSON.stringify(sections).length <= MOST_CHARACTERS) return;
  throw new Refusal(
    "invalid-input",
    `One pack holds ${formatNumber(String(MOST_CHARACTERS))} characters, and this period has more. Make a pack for each half of it.`,
  );
}
