import { ONE } from "../../../core/numbers/decimal";
import { formatNumber } from "../../../core/numbers/format";
import type { Action } from "../action";

export const stockDividend = {
  label: "Stock dividend",
  synonyms: ["bonus_issue"],
  category: "split",
  cause: "stock-dividend",
  order: 70,
  terms: { ratio: { label: "Extra units for each unit held", perCent: true, addsUp: true } },
  effect: ({ ratio }) => ({ shares: ONE.plus(ratio!) }),
  sentence: ({ asset, ratio }) => `${asset} pays ${formatNumber(ratio!)} new shares for each one held`,
} as const satisfies Action;
