import { Decimal, ONE } from "../../../core/numbers/decimal";
import { formatNumber } from "../../../core/numbers/format";
import type { Action } from "../action";

export const rights = {
  label: "Rights issue",
  synonyms: ["rights_issue", "rights_offering"],
  category: "offer",
  cause: "rights",
  order: 40,
  terms: {
    ratio: { label: "Units offered for each unit held", perCent: true },
    amount: { label: "Subscription price" },
  },
  effect: ({ ratio, amount }, price) =>
    price.greaterThan(amount!)
      ? { shares: ONE.plus(ratio!), cash: new Decimal(ratio!).times(amount!).negated() }
      : undefined,
  sentence: ({ asset, ratio, amount }) =>
    `${asset} offers ${formatNumber(ratio!)} new shares for each one at ${formatNumber(amount!)}`,
} as const satisfies Action;
