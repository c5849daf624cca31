import type { Market } from "../market/market";
import { addDays, type Day } from "../../core/time/day";

/** What dates a review: holidays, the assets' exchanges, and the lists of a basket. */
export type Calendars = Pick<Market, "calendar" | "asset" | "history">;

export const exchangesOf = (assets: Iterable<string>, calendars: Calendars): string[] =>
  [...assets].flatMap((asset) => calendars.asset(asset).exchange ?? []);

/** The first day from `day` on that is a full session on each of the exchanges. */
export function firstFullSession(day: Day, exchanges: readonly string[], calendars: Calendars): Day {
  let reached = day;
  while (exchanges.some((exchange) => calendars.calendar(exchange).status(reached) !== "open")) {
    reached = addDays(reached, 1);
  }
  return reached;
}
