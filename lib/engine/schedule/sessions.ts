import type { Market } from "../market/market";
import { addDays, type Day } from "../../core/time/day";

export type Calendars = Pick<Market, "calendar" | "asset">;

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
