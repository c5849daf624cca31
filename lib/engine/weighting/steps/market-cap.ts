import * as field from "../../fields";
import { sum, type Decimal } from "../../../core/numbers/decimal";
import { formatMoney, formatPercent } from "../../../core/numbers/format";
import { explained, weightingStep } from "../weighting";

export const marketCap = weightingStep({
  schema: field.step("market-cap", {}),
  needs: () => ({ measures: ["market-cap"] }),

  apply(_, weights, context) {
    const total = sum(weights.map(({ candidate }) => candidate.marketCap));
    const money = (value: Decimal): string => formatMoney(value, context.currency);
    return explained(
      weights.map(({ candidate }) => ({ candidate, weight: candidate.marketCap.dividedBy(total) })),
      context,
      ({ candidate, weight }) =>
        `Its market cap of ${money(candidate.marketCap)} is ${formatPercent(weight, 4)} of the components' ${money(total)}.`,
    );
  },

  describe: () => "Constituents are weighted by market cap.",
});
