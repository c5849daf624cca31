import { formatNumber } from "../../../core/numbers/format";
import type { Action } from "../action";
import { dividend } from "./dividend";

export const specialDividend = {
  ...dividend,
  label: "Special dividend",
  synonyms: ["special_cash_dividend", "extraordinary_dividend"],
  isOrdinary: false,
  order: 20,
  sentence: ({ asset, amount }) => `${asset} pays a special dividend of ${formatNumber(amount!)}`,
} as const satisfies Action;
