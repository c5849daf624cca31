import { Refusal } from "../errors";
import { addDays, type Day } from "../time/day";
import { exchangeRate, majorUnitOf } from "./currencies";
import type { Market } from "./market";
import type { EventKind, MarketEvent } from "./records";

const BEFORE_THE_OPEN: readonly EventKind[] = ["dividend", "special_dividend", "rights", "buyback"];

/** The day of the last close before an event takes effect, whose exchange rates convert its amount. */
export const rateDayOf = ({ event, date }: MarketEvent): Day =>
  BEFORE_THE_OPEN.includes(event) ? addDays(date, -1) : date;

/** The event with its amount in the currency of its asset's prices. Nothing may calculate with an amount without it. */
export function inPriceCurrency(market: Market, event: MarketEvent): MarketEvent {
  if (!event.currency || !event.amount) return event;
  const { currency, ...terms } = event;
  const [own, day] = [market.asset(event.asset).currency, rateDayOf(event)];
  const rate = exchangeRate(market, currency, own, day);
  if (rate) return { ...terms, amount: rate.times(event.amount).toFixed() };
  const missing = [currency, own].filter((code) => !exchangeRate(market, code, "USD", day)).map(majorUnitOf);
  throw new Refusal(
    "invalid-input",
    `The ${event.event.replace("_", " ")} of ${event.asset} on ${event.date} is in ${currency} and its prices are in ${own}, but there is no exchange rate for ${missing.join(" or ")} by ${day}. Add one to the fx data.`,
  );
}
