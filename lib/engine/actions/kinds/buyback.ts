import { Decimal, ONE } from "../../../core/numbers/decimal";
import { formatNumber, formatPercent } from "../../../core/numbers/format";
import type { Action } from "../action";

const BOUGHT = "Units bought for each unit held";

export const buyback = {
  label: "Buy-back",
  synonyms: ["buy_back"],
  category: "offer",
  cause: "buyback",
  order: 30,
  terms: { ratio: { label: BOUGHT, perCent: true }, amount: { label: "Offer price" } },
  fault: ({ ratio }) =>
    ONE.greaterThan(ratio!)
      ? undefined
      : `"${BOUGHT}" is ${ratio}. It must be below 1: for one unit in ten, enter 0.1.`,
  effect: ({ ratio, amount }, price) =>
    price.lessThan(amount!) ? { shares: ONE.minus(ratio!), cash: new Decimal(ratio!).times(amount!) } : undefined,
  sentence: ({ asset, ratio, amount }) =>
    `${asset} buys back ${formatPercent(ratio!)} of its shares at ${formatNumber(amount!)}`,
} as const satisfies Action;
