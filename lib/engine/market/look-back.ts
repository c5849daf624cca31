import { isDemerger, isOffer, isTakeover } from "../actions/terms";
import { addDays, dayNumber, EARLIEST_DAY, type Day } from "../../core/time/day";
import { lastEventBy, lastQuoted } from "./carried-price";
import type { Market } from "./market";

/** An asset's rows from a day on, with its first and last price from before. */
export type RowsWanted = readonly [asset: string, from: Day];

interface Reach {
  /** The market has the asset's rows from this day on. */
  readonly from: Day;
  /** Its prices are wanted from the eve of this day. */
  readonly first: Day;
  readonly through: Day;
}

/** The further rows that it takes to price an asset as the whole market would. They may call for yet earlier ones. */
export function rowsBehindPrice(market: Market, asset: string, { from, first, through }: Reach): RowsWanted[] {
  if (!market.hasEvents(asset)) return [];
  const [series, eve] = [market.series(asset), addDays(first, -1)];
  const edge = series.last("price", addDays(from, -1));
  const quoted = lastQuoted(market, asset, eve);
  const wanted = market
    .eventsOf(asset, quoted?.day ?? EARLIEST_DAY, through)
    .flatMap((one): RowsWanted[] => (one.other && (isDemerger(one) || isTakeover(one)) ? [[one.other, one.date]] : []));
  // The last row before them may only repeat a price from before an event, unless a later row has shown a new price.
  const event = edge && series.isIdleOn(dayNumber(edge.day)) && lastEventBy(market, asset, edge.day);
  return event && (quoted?.day ?? eve) <= edge.day ? [...wanted, [asset, event.date]] : wanted;
}

/** The rows before `from` that set the terms of a rights issue or a buy-back since `since`. A pending review follows it. */
export function rowsBehindOffers(market: Market, asset: string, since: Day, from: Day): RowsWanted[] {
  const offer = market.eventsOf(asset, since, addDays(from, -1)).find(isOffer);
  return offer ? [[asset, offer.date]] : [];
}
