import { z } from "zod";
import { invariant } from "../../core/errors";
import { Decimal } from "../../core/numbers/decimal";
import { formatNumber } from "../../core/numbers/format";
import * as field from "../fields";
import { receive, scaled, type Adjustment, type Book, type Holding } from "../models/holdings/holdings";
import { safeQuotient } from "../pricing/rounding";
import { holdingValue, type Quotes } from "../models/holdings/valuation";
import type { Market } from "../market/market";
import { splitFactor } from "../market/quotes";
import type { CorporateAction } from "../market/records";
import { toDecimal } from "../../core/numbers/fixed";
import { addDays, type Day } from "../../core/time/day";
import type { ActionCause } from "./kinds";
import { actionOf, isDeletion } from "./terms";

export const deletionRule = z.strictObject({ cites: field.cites, replace: field.flag });
type DeletionRule = z.output<typeof deletionRule>;

export function describeDeletions({ replace }: DeletionRule, holdsOneShare: boolean): string {
  return `A deleted constituent leaves after that day's close. ${
    replace
      ? `The best-ranked asset that the latest review did not select ${holdsOneShare ? "replaces it" : "takes over its market value"}.`
      : "It is not replaced before the next review, and its weight goes to the others pro rata."
  }`;
}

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

/** The asset that would replace a constituent deleted on `day`, at a cap factor yet to be set. */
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
  event: CorporateAction,
  reserve: Holding | undefined,
  quotes: Quotes,
  /** Of the cap factor that sizes a replacement, unless the index holds one share of each constituent. */
  places: number | undefined | "one-share",
): Adjustment {
  const action = actionOf(event);
  invariant("cause" in action, "a deletion has a cause");
  const [cause, what] = [action.cause as ActionCause, action.sentence(event)];
  const others = holdings.filter((holding) => holding !== deleted);
  const worth = reserve && holdingValue(reserve, quotes(reserve.asset));
  const value = holdingValue(deleted, quotes(deleted.asset));
  // A constituent that leaves worthless has no market value to hand on.
  if (!reserve || !worth?.digits || !value.digits) {
    return { cause, text: `${what}, and not replaced.`, holdings: others };
  }
  if (places === "one-share") {
    const text = `${what}. ${reserve.asset}, the best-ranked non-constituent of the latest review, replaces it.`;
    return { cause, text, holdings: [...others, { ...reserve, quantity: "1" }] };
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

/** A takeover that pays in a constituent's stock. Any other is a deletion. */
export function applyMerger(
  holdings: readonly Holding[],
  target: Holding,
  { other, ratio = "0" }: CorporateAction,
): Adjustment | undefined {
  if (new Decimal(ratio).isZero() || !holdings.some(({ asset }) => asset === other)) return undefined;
  return {
    cause: "takeover",
    text: `${target.asset} is taken over by ${other}: the index receives ${formatNumber(ratio)} ${other} for each share. The rest of its value is spread over the components pro rata.`,
    holdings: receive(
      holdings.filter((holding) => holding !== target),
      target,
      other!,
      ratio,
    ),
  };
}

/** Removes the spun-off lines that stayed only for want of a price, and now have one. */
export function settleSpinOffs(
  holdings: readonly Holding[],
  priced: readonly string[],
  areDropped: boolean,
): Adjustment | undefined {
  const leaving = holdings.filter(({ asset }) => priced.includes(asset));
  if (leaving.length === 0 || leaving.length === holdings.length) return undefined;
  return {
    cause: "deletion",
    text: `${leaving.map(({ asset }) => asset).join(", ")}, ${areDropped ? "which was spun off" : "spun off before the last rebalance"}, leaves after its first price.`,
    holdings: holdings.filter((holding) => !leaving.includes(holding)),
  };
}
