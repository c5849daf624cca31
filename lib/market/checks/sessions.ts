import { Refusal } from "../../core/errors";
import { hasClose } from "../../engine/models/holdings/close";
import type { Market } from "../../engine/market/market";
import type { IndexDefinition } from "../../engine/rules";
import { addDays, weekday, type Day } from "../../core/time/day";

// Longer than any exchange's holidays, and within what the checks load.
const LONGEST_BREAK_DAYS = 10;

export interface Session {
  /** The asset may have traded, so its price is awaited. */
  readonly isOpen: boolean;
  /** Why nobody can tell. Such a day counts as a session. */
  readonly unknown?: string;
}

export function sessionOf(market: Market, asset: string, day: Day): Session {
  const { class: kind, exchange } = market.asset(asset);
  if (kind === "crypto") return { isOpen: true };
  if (!exchange) {
    const weekBefore = addDays(day, -7);
    const isOpen = weekday(day) <= 5 || market.series(asset).last("price", weekBefore)?.day === weekBefore;
    return { isOpen, unknown: "It has no exchange on record, so its holidays are not known. Import its MIC." };
  }
  try {
    return { isOpen: market.calendar(exchange).isBusinessDay(day) };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { isOpen: true, unknown: error.message };
  }
}

/** The day of the index's close before this one. A move is measured from there, so that no holiday hides it. */
export function closeBefore(index: IndexDefinition, market: Market, day: Day): Day {
  let before = addDays(day, -1);
  for (let left = LONGEST_BREAK_DAYS; left > 0 && before > index.base.date; left--) {
    if (hasClose({ index, market, day: before })) break;
    before = addDays(before, -1);
  }
  return before;
}
