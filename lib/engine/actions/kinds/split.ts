import { Decimal } from "../../../core/numbers/decimal";
import { formatNumber } from "../../../core/numbers/format";
import type { Action } from "../action";

/** Also a reverse split, or a redenomination. */
export const split = {
  label: "Split",
  synonyms: ["stock_split", "reverse_split", "reverse_stock_split"],
  category: "split",
  cause: "split",
  order: 80,
  terms: { ratio: { label: "Units after for each unit before" } },
  fault: ({ ratio }) =>
    new Decimal(ratio!).equals(1)
      ? "A split of 1 changes nothing. Enter 2 for two units in place of one, or 0.1 for one in place of ten."
      : undefined,
  effect: ({ ratio }) => ({ shares: new Decimal(ratio!) }),
  sentence: ({ asset, ratio }) => `${asset} splits: each unit becomes ${formatNumber(ratio!)}`,
} as const satisfies Action;
