import { sum } from "../../../core/numbers/decimal";
import { formatMoney, formatPercent } from "../../../core/numbers/format";
import * as field from "../../fields";
import { freeFloatAt } from "../../measures/float-market-cap";
import { valueOf } from "../../measures/measures";
import { explained, inProportion, weightingStep } from "../weighting";

export const floatMarketCap = weightingStep({
  schema: field.step("float-market-cap", {}),
  needs: () => ({ measures: ["float-market-cap"] }),

  apply(_, weights, context) {
    const { currency } = context;
    const sizes = weights.map(({ candidate }) => ({
      candidate,
      weight: valueOf(candidate, "float-market-cap", context)!,
    }));
    const total = sum(sizes.map(({ weight }) => weight));
    return explained(
      inProportion(sizes),
      context,
      ({ candidate, weight }, at) =>
        `At a free float of ${formatPercent(freeFloatAt(candidate.asset, context))}, its free-float market cap of ${formatMoney(sizes[at]!.weight, currency)} is ${formatPercent(weight, 4)} of the components' ${formatMoney(total, currency)}.`,
    );
  },

  describe: () => "Constituents are weighted by free-float market cap.",
});
