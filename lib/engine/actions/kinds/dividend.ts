import { Decimal } from "../../../core/numbers/decimal";
import { formatNumber } from "../../../core/numbers/format";
import type { Action } from "../action";

export const dividend = {
  label: "Dividend",
  synonyms: ["cash_dividend", "ordinary_dividend", "regular_dividend"],
  category: "cash",
  isOrdinary: true,
  cause: "dividend",
  order: 10,
  terms: { amount: { label: "Dividend per share", addsUp: true } },
  effect: ({ amount }) => ({ cash: new Decimal(amount!) }),
  sentence: ({ asset, amount }) => `${asset} pays a dividend of ${formatNumber(amount!)}`,
} as const satisfies Action;
