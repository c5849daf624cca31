import { Decimal, ONE } from "../../../core/numbers/decimal";
import { formatNumber } from "../../../core/numbers/format";
import type { Action } from "../action";

/** An issue of shares, or a cancellation, at the market price. */
export const shareChange = {
  label: "Share change",
  category: "offer",
  isAtMarket: true,
  cause: "share-change",
  order: 90,
  terms: { ratio: { label: "Shares outstanding after for each before" } },
  fault: ({ ratio }) =>
    ONE.equals(ratio!) ? "A share change of 1 changes nothing. Enter 1.05 for 5% more shares." : undefined,
  effect: ({ ratio }, price) => ({ shares: new Decimal(ratio!), cash: ONE.minus(ratio!).times(price) }),
  sentence: ({ asset, ratio }) => `${asset} has ${formatNumber(ratio!)} shares outstanding for each one before`,
} as const satisfies Action;
