import { z } from "zod";
import * as field from "../fields";
import { scaled, type Adjustment, type Book, type Holding } from "../models/holdings/holdings";
import { safeQuotient } from "../pricing/rounding";
import { holdingValue, type Quotes } from "../models/holdings/valuation";
import type { Market } from "../market/market";
import { splitFactor } from "../market/quotes";
import type { CorporateActionKind, CorporateAction } from "../market/records";
import type { DecimalText } from "../../core/numbers/decimal";
import { toDecimal } from "../../core/numbers/fixed";
import { addDays, type Day } from "../../core/time/day";

export const deletionRule = z.strictObject({ cites: field.cites, replace: field.flag });
type DeletionRule = z.output<typeof deletionRule>;

export function describeDeletions({ replace }: DeletionRule): string {
  return `A deleted component leaves after that day's close. ${
    replace
      ? "The best-ranked asset that the latest review did not select takes over its market value."
      : "It is not replaced before the next review, and its weight goes to the others pro rata."
  }`;
}

const REMOVALS: Partial<Record<CorporateActionKind, string>> = {
  delete: "is deleted",
  delisting: "is delisted",
  nationalisation: "is nationalised",
  insolvency: "is insolvent",
  takeover: "is taken over",
};
export const isDeletion = ({ event }: CorporateAction): boolean => event in REMOVALS;

/** A takeover's amount is its cash part, not a price. */
export const exitPriceOf = ({ event, amount }: CorporateAction): DecimalText | undefined =>
  event === "takeover" ? undefined : amount;

/** The event that removed an asset, if it has had no price since. */
export function removalSince(
  market: Market,
  asset: string,
  lastPriced: Day,
  through: Day,
): CorporateAction | undefined {
  return market.hasEvents(asset) ? deletionOf(market, asset, addDays(lastPriced, -1), through) : undefined;
}

export function deletionOf(market: Market, asset: string, after: Day, through: Day): CorporateAction | undefined {
  return market.eventsOf(asset, after, through).find(isDeletion);
}

/** The asset that would replace a component deleted on `day`, at a cap factor yet to be set. */
export function nextReserve(rule: DeletionRule, book: Book, market: Market, day: Day): Holding | undefined {
  if (!rule.replace) return undefined;
  const reserve = book.reserves.find(
    ({ asset }) =>
      !book.holdings.some((held) => held.asset === asset) && !deletionOf(market, asset, book.reservesDate, day),
  );
  if (!reserve) return undefined;
  const quantity = scaled(reserve.quantity, splitFactor(market, reserve.asset, book.reservesDate, day));
  return { asset: reserve.asset, quantity, capFactor: "1" };
}

export function applyDeletion(
  holdings: readonly Holding[],
  deleted: Holding,
  { event }: CorporateAction,
  reserve: Holding | undefined,
  quotes: Quotes,
  places: number | undefined,
): Adjustment {
  const cause = event === "takeover" ? event : "deletion";
  const what = `${deleted.asset} ${REMOVALS[event]}`;
  const others = holdings.filter((holding) => holding !== deleted);
  const worth = reserve && holdingValue(reserve, quotes(reserve.asset));
  const value = holdingValue(deleted, quotes(deleted.asset));
  // A component that leaves worthless has no market value to hand on.
  if (!reserve || !worth?.digits || !value.digits) {
    return { cause, text: `${what}, and not replaced.`, holdings: others };
  }
  return {
    cause,
    text: `${what}. ${reserve.asset}, the best-ranked non-component of the latest review, takes over its market value.`,
    holdings: [
      ...others,
      { ...reserve, capFactor: toDecimal(safeQuotient(value, worth, "capFactor", places)).toFixed() },
    ],
    keepsDivisor: true,
  };
}
