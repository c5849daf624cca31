import { z } from "zod";
import { Refusal } from "../../core/errors";
import * as field from "../fields";
import { multiplied, type Adjustment, type Holding } from "../models/holdings/holdings";
import type { CorporateAction } from "../market/records";
import { ONE, type Decimal } from "../../core/numbers/decimal";
import { formatNumber, formatPercent } from "../../core/numbers/format";
import { offerTaken } from "./terms";
import { withholdingRule } from "./withholding";

export const RETURN_TYPES = ["price", "net", "gross"] as const;
export type IndexReturn = (typeof RETURN_TYPES)[number];

export const corporateActionsRule = z.strictObject({ cites: field.cites, withholding: withholdingRule.prefault({}) });

export function describeCorporateActions(returnType?: IndexReturn): string {
  const reinvested = {
    price: "Special dividends are reinvested, after tax, in the stock that pays them, and ordinary ones are not.",
    net: "Dividends are reinvested, after tax, in the stock that pays them.",
    gross: "Dividends are reinvested in full in the stock that pays them.",
  };
  return [
    returnType && reinvested[returnType],
    "Splits, stock dividends, rights issues below the last close and buy-backs above it change the shares held before the open of the ex-date.",
    "A spun-off company joins until the next rebalance, or until its first price if that comes later. A takeover's stock part goes to the acquirer if that is a component, and a target with no price on that day is worth the deal's terms.",
  ]
    .filter(Boolean)
    .join(" ");
}

/** A share's price as the day's actions so far have left it, starting from the last close. */
export interface ExPrice {
  readonly price: Decimal;
  /** The last close less the cash that the index has reinvested: it makes two dividends count as their sum. */
  readonly reinvestedAt: Decimal;
}

export interface PricedAction {
  readonly ex: ExPrice;
  /** Absent if the index does not take part. */
  readonly adjustment?: Adjustment;
}

const shown = (value: Decimal): string => formatNumber(value.toSignificantDigits(12));

export function worthSomething(after: Decimal, before: Decimal, { asset, event }: CorporateAction): Decimal {
  if (after.greaterThan(0)) return after;
  throw new Refusal(
    "invalid-input",
    `The ${event} of ${asset} would leave its shares worth nothing, from a price of ${shown(before)}. Check the event's terms.`,
  );
}

/** `tax` is absent where the index does not reinvest this kind of dividend. */
export function applyDividend(
  holdings: readonly Holding[],
  event: CorporateAction,
  before: ExPrice,
  tax: Decimal | undefined,
): PricedAction {
  const { asset, amount } = event;
  const price = worthSomething(before.price.minus(amount!), before.price, event);
  if (!tax) return { ex: { ...before, price } };
  const reinvestedAt = before.reinvestedAt.minus(ONE.minus(tax).times(amount!));
  const factor = before.reinvestedAt.dividedBy(reinvestedAt);
  const kind = event.event === "dividend" ? "dividend" : "special dividend";
  return {
    ex: { price, reinvestedAt },
    adjustment: {
      cause: "dividend",
      text: `${asset} pays a ${kind} of ${formatNumber(amount!)}, reinvested ${tax.isZero() ? "in full" : `after ${formatPercent(tax)} tax`}: shares × ${shown(before.reinvestedAt)} / ${shown(reinvestedAt)}.`,
      holdings: multiplied(holdings, asset, factor),
    },
  };
}

/** A rights issue or a buy-back. */
export function applyOffer(holdings: readonly Holding[], event: CorporateAction, before: ExPrice): PricedAction {
  const { asset, ratio, amount } = event;
  const isRights = event.event === "rights";
  const taken = offerTaken(event, before.price);
  if (!taken) return { ex: before };

  const worth = worthSomething(taken.worth, before.price, event);
  const price = worth.dividedBy(worthSomething(taken.units, before.price, event));
  const offer = isRights
    ? `offers ${formatNumber(ratio!)} new shares for each one`
    : `buys back ${formatPercent(ratio!)} of its shares`;
  return {
    ex: { price, reinvestedAt: price },
    adjustment: {
      cause: isRights ? "rights" : "buyback",
      text: `${asset} ${offer} at ${formatNumber(amount!)}: shares × ${shown(before.price)} / ${shown(price)}, the price before over the theoretical price after.`,
      holdings: multiplied(holdings, asset, before.price.times(taken.units).dividedBy(worth)),
    },
  };
}
