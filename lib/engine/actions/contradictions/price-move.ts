import { lastClose, type CloseTerms } from "../../pricing/last-close";
import { lastQuoted, priceAfter } from "../../market/carried-price";
import { eventRate } from "../../market/event-amounts";
import type { Market } from "../../market/market";
import type { CorporateAction } from "../../market/records";
import type { Observation } from "../../market/series";
import { Decimal } from "../../../core/numbers/decimal";
import { fixedText } from "../../../core/numbers/fixed";
import { addDays, type Day } from "../../../core/time/day";
import { inOrderOfEffect, isFork, isSpinOff, unitsAfter } from "../terms";
import { figure } from "./contradiction";

/** One asset on one day, as an index reads its prices. */
export interface Subject {
  readonly market: Market;
  readonly asset: string;
  readonly day: Day;
  readonly terms: CloseTerms;
}

/** From an asset's last price to its price of the day. */
export interface PriceMove extends Subject {
  readonly since: Day;
  readonly before: number;
  readonly price: number;
  /** Those in between. */
  readonly events: readonly CorporateAction[];
}

export const numberIn = ({ value }: Observation): number => Number(fixedText(value));

/** Units after an event for each one before. */
export const unitsOf = (event: CorporateAction): number => unitsAfter(event)?.toNumber() ?? 1;

/** A carried price says nothing of an event, so a day without a price of its own has no move. */
export function priceMoveOf(subject: Subject): PriceMove | undefined {
  const { market, asset, day, terms } = subject;
  const price = lastClose(market, asset, day, terms);
  const since = price?.day === day && lastClose(market, asset, addDays(day, -1), terms)?.day;
  const before = since && lastClose(market, asset, since, terms);
  if (!before) return undefined;
  const events = market.eventsOf(asset, since, day);
  return { market, asset, day, terms, since, before: numberIn(before), price: numberIn(price), events };
}

/** The price that these events would leave. NaN where they hand out something whose value is not known. */
export function impliedPrice({ market, day, terms, before }: PriceMove, events: readonly CorporateAction[]): number {
  const places = terms.rounding.price;
  let price = new Decimal(before);
  for (const event of inOrderOfEffect(events)) {
    // A new coin takes no known part of its parent's value.
    if (isFork(event) || (isSpinOff(event) && !lastQuoted(market, event.other!, day))) return NaN;
    // Where the index needs the rate, the engine has stopped for it already.
    if (!eventRate(market, event)) return NaN;
    price = priceAfter(event, price, { market, day, places });
  }
  return Math.max(price.toNumber(), 0);
}

/** How far the price is above what its events imply, as a logarithm. */
export const surpriseOf = (move: PriceMove): number => Math.log(move.price / impliedPrice(move, move.events));

/** What one event does to the price, as a logarithm. */
export function effectOf(move: PriceMove, event: CorporateAction): number {
  const others = move.events.filter((one) => one !== event);
  return Math.log(impliedPrice(move, move.events) / impliedPrice(move, others));
}

/** More than a day's trading explains, as a logarithm. */
export const beyondTrading = ({ market, asset }: Subject): number =>
  Math.log(market.asset(asset).class === "crypto" ? 1.9 : 1.4);

export const inWords = ({ before, since, price, day }: PriceMove): string =>
  `from ${figure(before)} on ${since} to ${figure(price)} on ${day}`;
