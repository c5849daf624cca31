import { Refusal } from "../../core/errors";
import { ONE, type Decimal } from "../../core/numbers/decimal";
import { addDays, type Day } from "../../core/time/day";
import { actsBeforeOpen } from "../actions/terms";
import { exchangeRate, majorUnitOf } from "./currencies";
import type { Market } from "./market";
import type { CorporateAction } from "./records";

/** The day of the last close before an event takes effect, whose exchange rates convert its amount. */
export const rateDayOf = (event: CorporateAction): Day =>
  addDays(event.date, event.amount && actsBeforeOpen(event) ? -1 : 0);

/** Units of the asset's currency for one of the event's. */
export const eventRate = (market: Market, event: CorporateAction): Decimal | undefined =>
  event.currency ? exchangeRate(market, event.currency, market.asset(event.asset).currency, rateDayOf(event)) : ONE;

/** The event with its amount in the currency of its asset's prices. Nothing may calculate with an amount without it. */
export function inPriceCurrency(market: Market, event: CorporateAction): CorporateAction {
  if (!event.currency || !event.amount) return event;
  const { currency, ...terms } = event;
  const [own, day] = [market.asset(event.asset).currency, rateDayOf(event)];
  const rate = eventRate(market, event);
  if (rate) return { ...terms, amount: rate.times(event.amount).toFixed() };
  const missing = [currency, own].filter((code) => !exchangeRate(market, code, "USD", day)).map(majorUnitOf);
  throw new Refusal(
    "invalid-input",
    `The ${event.event.replace("_", " ")} of ${event.asset} on ${event.date} is in ${currency} and its prices are in ${own}, but there is no exchange rate for ${missing.join(" or ")} by ${day}. Add one to the fx data.`,
  );
}
