import { Refusal } from "../../core/errors";
import type { ShareEffect } from "../actions/action";
import {
  actsBeforeOpen,
  effectOnShare,
  hasNoEffect,
  inOrderOfEffect,
  isAtMarket,
  isCash,
  isOffer,
  isSpinOff,
  unitsAfter,
} from "../actions/terms";
import { Decimal, ONE, ZERO } from "../../core/numbers/decimal";
import { toDecimal, toFixedPoint } from "../../core/numbers/fixed";
import { addDays, dayNumber, EARLIEST_DAY, type Day } from "../../core/time/day";
import type { Treatment } from "../actions/treatment";
import { exchangeRate } from "./currencies";
import { inPriceCurrency } from "./event-amounts";
import type { Market } from "./market";
import type { CorporateAction } from "./records";
import type { Observation } from "./series";

// A price that stands in for a missing one follows the asset's events, so that none of them counts twice.

/** The asset's latest event by `day`. An airdrop has no effect, and is none. */
export const lastEventBy = (market: Market, asset: string, day: Day): CorporateAction | undefined =>
  market.eventsOf(asset, EARLIEST_DAY, day).findLast((event) => !hasNoEffect(event));

/**
 * The last daily price by `day`, as it was given. Vendors fill a halt with rows that repeat the price with a volume of
 * 0. Across an event those are no prices.
 */
export function lastQuoted(market: Market, asset: string, day: Day, places = Infinity): Observation | undefined {
  const series = market.series(asset);
  let last = series.last("price", day, places);
  if (!market.hasEvents(asset)) return last;
  while (last && series.isIdleOn(dayNumber(last.day)) && !market.priceOverride(asset, last.day)) {
    const event = lastEventBy(market, asset, last.day);
    if (!event) break;
    const latest: Day = last.day;
    // A removal comes after the close, so a price of its own date is from before it too.
    const before = [addDays(event.date, -1), ...(actsBeforeOpen(event) ? [] : [event.date])]
      .map((eve) => series.last("price", eve, places))
      .find((price) => price && price.day < latest && series.onlyRepeats(price, latest, places));
    if (!before) break;
    last = before;
  }
  return last;
}

/** Units on `through` for each unit held on `after`. */
export function splitFactor(market: Market, asset: string, after: Day, through: Day): Decimal {
  let factor = ONE;
  for (const event of market.eventsOf(asset, after, through)) factor = unitsAfter(event)?.times(factor) ?? factor;
  return factor;
}

interface Carrying {
  readonly market: Market;
  /** Nothing later is known. */
  readonly day: Day;
  readonly places: number;
  /** With "price", the new line is never held, so a spin-off takes from its parent what `spunOffValue` says. */
  readonly spinOff?: Treatment["spinOff"];
  /** The assets whose prices wait for this one. Two that distribute each other's stock must not ask for ever. */
  readonly asking?: readonly string[];
}

/** What a spin-off or a fork hands out for each unit, at the new line's price on the ex-date, or else at its first. */
function valueHandedOut(
  { asset, date }: CorporateAction,
  { asset: other, ratio }: NonNullable<ShareEffect["line"]>,
  { market, day, places, asking = [] }: Carrying,
): Decimal {
  if (asking.includes(other)) return ZERO;
  const last = lastQuoted(market, other, date, places);
  const price = last
    ? carry(other, last, { market, day: date, places, asking: [...asking, asset] })
    : market.series(other).first("price", day, places);
  if (!price) return ZERO;
  const on = last ? date : price.day;
  return inCurrencyOf({ asset, date }, other, price, on, market)
    .times(ratio)
    .times(splitFactor(market, other, date, on));
}

/** A new line's price in its parent's currency, at the rates known `on` a day. */
function inCurrencyOf(
  { asset, date }: Pick<CorporateAction, "asset" | "date">,
  other: string,
  price: Observation,
  on: Day,
  market: Market,
): Decimal {
  const [from, to] = [market.asset(other).currency, market.asset(asset).currency];
  const rate = exchangeRate(market, from, to, on);
  if (rate) return toDecimal(price.value).times(rate);
  throw new Refusal(
    "invalid-input",
    `${asset} distributed ${other} on ${date}, and the fx files have no rate from ${from} to ${to} by ${on} to value that.`,
  );
}

/** The value spun off for each share, as it is known before the open: the amount, or else by the new line's last price. */
export function spunOffValue(event: CorporateAction, { market, places, asking = [] }: Carrying): Decimal | undefined {
  if (event.amount) return new Decimal(inPriceCurrency(market, event).amount!);
  const [other, eve] = [event.other!, addDays(event.date, -1)];
  const last = asking.includes(other) ? undefined : lastQuoted(market, other, eve, places);
  const price = last && carry(other, last, { market, day: eve, places, asking: [...asking, event.asset] });
  return price && inCurrencyOf(event, other, price, eve, market).times(event.ratio!);
}

/** The theoretical price after an event, from the price before it. */
export function priceAfter(event: CorporateAction, price: Decimal, carrying: Carrying): Decimal {
  if (isAtMarket(event)) return price;
  if (carrying.spinOff === "price" && isSpinOff(event)) return price.minus(spunOffValue(event, carrying) ?? 0);
  const terms = isCash(event) || isOffer(event) ? inPriceCurrency(carrying.market, event) : event;
  const { shares, cash, line } = effectOnShare(terms, price) ?? {};
  const handedOut = line && valueHandedOut(event, line, carrying);
  // In a migration all of the parent's value has passed to its successor.
  if ((event.successor && handedOut?.greaterThan(0)) || shares?.lessThanOrEqualTo(0)) return ZERO;
  const left = price.minus(cash ?? handedOut ?? 0);
  return shares ? left.dividedBy(shares) : left;
}

/** An earlier price as the asset's events since have left it. It keeps its day. One that they use up is no price. */
export function carry<Price extends Observation>(asset: string, last: Price, carrying: Carrying): Price | undefined {
  const { market, day, places } = carrying;
  if (last.day === day || !market.hasEvents(asset)) return last;
  const events = inOrderOfEffect(market.eventsOf(asset, last.day, day));
  if (events.length === 0) return last;
  let price = toDecimal(last.value);
  for (const event of events) {
    price = priceAfter(event, price, carrying);
    if (!price.greaterThan(0)) return undefined;
  }
  const value = toFixedPoint(price.toDecimalPlaces(places));
  return value.digits > 0n ? { ...last, value } : undefined;
}
