import { multiplied, type Adjustment, type Holding } from "../models/holdings/holdings";
import type { CorporateAction } from "../market/records";
import { Decimal, ONE } from "../../core/numbers/decimal";
import { formatNumber } from "../../core/numbers/format";

export function applySplit(holdings: readonly Holding[], { asset, ratio }: CorporateAction): Adjustment {
  return {
    cause: "split",
    text: `${asset} splits: each unit becomes ${formatNumber(ratio!)}.`,
    holdings: multiplied(holdings, asset, new Decimal(ratio!)),
  };
}

export function applyStockDividend(holdings: readonly Holding[], { asset, ratio }: CorporateAction): Adjustment {
  return {
    cause: "stock-dividend",
    text: `${asset} pays ${formatNumber(ratio!)} new shares for each one held.`,
    holdings: multiplied(holdings, asset, ONE.plus(ratio!)),
  };
}
