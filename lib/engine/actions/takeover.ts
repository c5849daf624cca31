import { receive, type Adjustment, type Holding } from "../models/holdings/holdings";
import type { CorporateAction } from "../market/records";
import { Decimal } from "../../core/numbers/decimal";
import { formatNumber } from "../../core/numbers/format";

/** A takeover that pays in a component's stock. Any other is a deletion. */
export function applyMerger(
  holdings: readonly Holding[],
  target: Holding,
  { other, ratio = "0" }: CorporateAction,
): Adjustment | undefined {
  if (new Decimal(ratio).isZero() || !holdings.some(({ asset }) => asset === other)) return undefined;
  return {
    cause: "takeover",
    text: `${target.asset} is taken over by ${other}: the index receives ${formatNumber(ratio)} ${other} for each share. The rest of its value is spread over the components pro rata.`,
    holdings: receive(
      holdings.filter((holding) => holding !== target),
      target,
      other!,
      ratio,
    ),
  };
}
