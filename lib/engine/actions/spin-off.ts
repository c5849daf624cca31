import { receive, type Adjustment, type Holding } from "../models/holdings/holdings";
import type { CorporateAction } from "../market/records";
import { formatNumber } from "../../core/numbers/format";

/** Also a distribution of another company's stock. */
export function applySpinOff(
  holdings: readonly Holding[],
  parent: Holding,
  { other, ratio }: CorporateAction,
): Adjustment {
  return {
    cause: "spin-off",
    text: `${parent.asset} distributes ${formatNumber(ratio!)} ${other} for each share. The index holds them until the next rebalance.`,
    holdings: receive(holdings, parent, other!, ratio!),
  };
}

/** Removes the spun-off lines that stayed past a rebalance for want of a price, and now have one. */
export function settleSpinOffs(holdings: readonly Holding[], priced: readonly string[]): Adjustment | undefined {
  const leaving = holdings.filter(({ asset }) => priced.includes(asset));
  if (leaving.length === 0 || leaving.length === holdings.length) return undefined;
  return {
    cause: "deletion",
    text: `${leaving.map(({ asset }) => asset).join(", ")}, spun off before the last rebalance, leaves after its first price.`,
    holdings: holdings.filter((holding) => !leaving.includes(holding)),
  };
}
