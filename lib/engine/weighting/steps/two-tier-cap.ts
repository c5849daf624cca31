import { z } from "zod";
import * as field from "../../fields";
import { Decimal, ONE, sum, ZERO } from "../../../core/numbers/decimal";
import { formatPercent, plural } from "../../../core/numbers/format";
import { fitWithin, type Bounds } from "../fit";
import { eachOf } from "../limit-check";
import { explained, weightingStep, type Weighted } from "../weighting";
import { describeIfImpossible, ifImpossibleRule, impossibleBounds } from "../impossible";

const boundReached = (weight: Decimal, { min, max }: Bounds): string =>
  weight.equals(max) ? ", the group's maximum" : weight.equals(min) ? ", the group's minimum" : "";

export const twoTierCap = weightingStep({
  schema: field.step("two-tier-cap", {
    large: z
      .strictObject({
        above: field.percent,
        atLeast: field.count,
        total: field.percent,
        min: field.percent,
        max: field.percent,
      })
      .refine(({ min, max }) => min.lessThanOrEqualTo(max), { path: ["min"], error: "expected no more than max" }),
    small: z.strictObject({ max: field.percent }),
    ifImpossible: ifImpossibleRule,
  }),
  needs: () => ({}),

  apply({ large, small, ifImpossible }, weights, context) {
    const ordered = weights.toSorted((a, b) => b.weight.comparedTo(a.weight));
    const count = Math.max(large.atLeast, ordered.filter(({ weight }) => weight.greaterThan(large.above)).length);
    const [larger, smaller] = [ordered.slice(0, count), ordered.slice(count)];
    context.keepTo(() => [
      {
        subject: "The large group",
        side: "max",
        bound: large.total,
        sets: [{ assets: larger.map(({ candidate }) => candidate.asset) }],
      },
      { subject: "Each large constituent", side: "max", bound: large.max, sets: eachOf(larger) },
      { subject: "Each large constituent", side: "min", bound: large.min, sets: eachOf(larger) },
      { subject: "Each small constituent", side: "max", bound: small.max, sets: eachOf(smaller) },
    ]);

    const wanted = Decimal.min(sum(larger.map(({ weight }) => weight)), large.total);
    const most = large.max.times(larger.length);
    const total = Decimal.max(
      Decimal.min(wanted, most),
      large.min.times(larger.length),
      ONE.minus(small.max.times(smaller.length)),
    );
    const leavesSmallNothing = smaller.length > 0 ? total.greaterThanOrEqualTo(ONE) : total.greaterThan(ONE);
    if (leavesSmallNothing || total.greaterThan(most)) {
      const conflict = `${plural(larger.length, "large component")} between ${formatPercent(large.min)} and ${formatPercent(large.max)} each and ${plural(smaller.length, "small one")} of at most ${formatPercent(small.max)} each cannot make 100%`;
      const bounds = "The bounds of the large and small groups";
      return impossibleBounds(ifImpossible, weights, { bounds, conflict }, context);
    }
    if (total.greaterThan(wanted)) {
      context.warn({
        code: "large-group-raised",
        text: `The large group's total rises from ${formatPercent(wanted, 2)} to ${formatPercent(total, 2)}, the least at which every bound holds.`,
      });
    } else if (total.lessThan(wanted)) {
      context.warn({
        code: "large-group-lowered",
        text: `The large group's total falls from ${formatPercent(wanted, 2)} to ${formatPercent(total, 2)}, the most at which every bound holds.`,
      });
    }

    const fit = (name: string, group: readonly Weighted[], share: Decimal, bounds: Bounds): readonly Weighted[] =>
      explained(
        fitWithin(group, share, () => bounds),
        context,
        ({ weight }, at) =>
          `One of ${group.length} in the ${name} group, which is scaled to ${formatPercent(share, 2)} in all: from ${formatPercent(group[at]!.weight, 4)} to ${formatPercent(weight, 4)}${boundReached(weight, bounds)}.`,
        bounds.max,
      );
    return [
      ...fit("large", larger, total, large),
      ...fit("small", smaller, ONE.minus(total), { min: ZERO, max: small.max }),
    ];
  },

  describe: ({ large, small, ifImpossible }) =>
    `Constituents above ${formatPercent(large.above)}, and in any case the ${large.atLeast} largest, form a large group of at most ${formatPercent(large.total)}, each between ${formatPercent(large.min)} and ${formatPercent(large.max)}. The others share the rest, each at most ${formatPercent(small.max)}. ${describeIfImpossible(ifImpossible)}`,
});
