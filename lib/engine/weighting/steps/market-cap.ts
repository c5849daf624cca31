import { z } from "zod";
import * as field from "../../fields";
import { sum } from "../../../core/numbers/decimal";
import { formatMoney, formatPercent } from "../../../core/numbers/format";
import { weightingStep } from "../weighting";

export const marketCap = weightingStep({
  schema: z.strictObject({ step: z.literal("market-cap"), cites: field.cites }),
  needs: () => ({ measures: ["market-cap"] }),

  apply(_, weights, { note, currency }) {
    const total = sum(weights.map(({ candidate }) => candidate.marketCap));
    return weights.map(({ candidate }) => {
      const weight = candidate.marketCap.dividedBy(total);
      note?.(candidate.asset, {
        verdict: "noted",
        text: `Its market cap of ${formatMoney(candidate.marketCap, currency)} is ${formatPercent(weight, 4)} of the components' ${formatMoney(total, currency)}.`,
        value: weight.toFixed(),
      });
      return { candidate, weight };
    });
  },

  describe: () => "Components are weighted by market cap.",
});
