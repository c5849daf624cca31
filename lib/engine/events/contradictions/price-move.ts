import { lastClose, type CloseTerms } from "../../levels/last-close";
import { exchangeRate } from "../../market/currencies";
import { inPriceCurrency } from "../../market/event-amounts";
import type { Market } from "../../market/market";
import type { MarketEvent } from "../../market/records";
import type { Observation } from "../../market/series";
import { fixedText } from "../../numbers/fixed";
import { addDays, type Day } from "../../time/day";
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
  readonly events: readonly MarketEvent[];
}

export const numberIn = ({ value }: Observation): number => Number(fixedText(value));

/** Units after an event for each one before. */
export const unitsOf = ({ event, ratio }: MarketEvent): number =>
  event === "split" ? Number(ratio) : event === "stock_dividend" ? 1 + Number(ratio) : 1;

export const isCash = ({ event }: MarketEvent): boolean => event === "dividend" || event === "special_dividend";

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

const ORDER = ["dividend", "special_dividend", "buyback", "rights", "spin_off", "fork", "stock_dividend", "split"];

/** The price that these events would leave. NaN where they hand out something whose value is not known. */
export function impliedPrice({ market, asset, day, terms, before }: PriceMove, events: readonly MarketEvent[]): number {
  let price = before;
  const ordered = events.toSorted((a, b) =>
    a.date === b.date ? ORDER.indexOf(a.event) - ORDER.indexOf(b.event) : a.date < b.date ? -1 : 1,
  );
  for (const event of ordered.filter((one) => ORDER.includes(one.event))) {
    const [ratio, amount] = [Number(event.ratio), Number(inPriceCurrency(market, event).amount)];
    if (isCash(event)) price -= amount;
    else if (event.event === "rights" && amount < price) price = (price + ratio * amount) / (1 + ratio);
    else if (event.event === "buyback" && amount > price) price = (price - ratio * amount) / (1 - ratio);
    else if (event.event === "fork") return NaN;
    else if (event.event === "spin_off") {
      const spun = lastClose(market, event.other!, day, terms);
      const rate = exchangeRate(market, market.asset(event.other!).currency, market.asset(asset).currency, day);
      price -= spun && rate ? ratio * numberIn(spun) * rate.toNumber() : NaN;
    } else price /= unitsOf(event);
  }
  return Math.max(price, 0);
}

/** How far the price is above what its events imply, as a logarithm. */
export const surpriseOf = (move: PriceMove): number => Math.log(move.price / impliedPrice(move, move.events));

/** What one event does to the price, as a logarithm. */
export function effectOf(move: PriceMove, event: MarketEvent): number {
  const others = move.events.filter((one) => one !== event);
  return Math.log(impliedPrice(move, move.events) / impliedPrice(move, others));
}

/** More than a day's trading explains, as a logarithm. */
export const beyondTrading = ({ market, asset }: Subject): number =>
  Math.log(market.asset(asset).class === "crypto" ? 1.9 : 1.4);

export const inWords = ({ before, since, price, day }: PriceMove): string =>
  `from ${figure(before)} on ${since} to ${figure(price)} on ${day}`;

export const spunOffIn = ({ events }: PriceMove): string[] =>
  events.flatMap(({ event, other }) => (event === "spin_off" ? other! : []));
