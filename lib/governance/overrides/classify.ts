import { Decimal, type DecimalText } from "../../core/numbers/decimal";
import { formatNumber, formatPercent } from "../../core/numbers/format";
import type { Act } from "../../engine/overrides/override";
import { versionOn } from "../../engine/rules";
import type { Day } from "../../core/time/day";
import type { ApproverRole } from "../../methodology/policy";
import type { Methodology } from "../../methodology/schema";
import type { OverrideEffect } from "./content";
import type { OverrideClass } from "./terms";

export const APPROVERS: Record<OverrideClass, readonly ApproverRole[]> = {
  routine: [],
  significant: ["supervisor"],
  material: ["supervisor", "oversight"],
};

export interface Size {
  readonly basisPoints: DecimalText;
  readonly turnover: DecimalText;
}

/** The largest move of a level, whichever way, and the largest turnover. */
export function sizeOf(effects: readonly OverrideEffect[]): Size {
  return {
    basisPoints: Decimal.max(0, ...effects.map(({ level }) => new Decimal(level?.basisPoints ?? 0).abs())).toFixed(),
    turnover: Decimal.max(
      0,
      ...effects.flatMap(({ holdings, review }) => [holdings?.turnover ?? 0, review?.turnover ?? 0]),
    ).toFixed(),
  };
}

export interface Classed {
  readonly class: OverrideClass;
  readonly why: string;
}

/** The class that effects reach under each index's own thresholds, if that is above routine. */
export function classOfEffects(
  effects: readonly OverrideEffect[],
  indices: readonly Methodology[],
  day: Day,
): Classed | undefined {
  const unmeasured = effects.find(({ isUnmeasured }) => isUnmeasured);
  if (unmeasured)
    return {
      class: "material",
      why: `Its effect on ${unmeasured.ticker} could not be calculated, so it may be of any size.`,
    };
  for (const name of ["material", "significant"] as const) {
    for (const effect of effects) {
      const { ticker } = effect;
      const threshold = versionOn(
        indices.find((index) => index.ticker === ticker)!,
        day,
      ).policy.discretion[name];
      const { basisPoints, turnover } = sizeOf([effect]);
      if (threshold.basisPoints.lessThanOrEqualTo(basisPoints)) {
        return {
          class: name,
          why: `It moves ${ticker} by ${formatNumber(basisPoints, 2)} basis points, and the threshold is ${formatNumber(threshold.basisPoints)}.`,
        };
      }
      if (threshold.turnover.lessThanOrEqualTo(turnover)) {
        return {
          class: name,
          why: `It turns over ${formatPercent(turnover, 2)} of ${ticker}, and the threshold is ${formatPercent(threshold.turnover)}.`,
        };
      }
    }
  }
  const recomposed = effects.find(({ holdings, review }) =>
    [holdings, review].some((shift) => shift && shift.added.length + shift.removed.length > 0),
  );
  return recomposed && { class: "significant", why: `It changes the components of ${recomposed.ticker}.` };
}

/** The class that an override's nature and its effect give it, and why. `unknown` says what cannot be known yet. */
export function classify(
  act: Act,
  { effects, unknown }: { effects: readonly OverrideEffect[]; unknown?: string },
  indices: readonly Methodology[],
  day: Day,
): Classed {
  if (act.kind === "skip") return { class: "material", why: "It sets a whole review aside." };
  const sized = classOfEffects(effects, indices, day);
  if (sized) return sized;
  if (["force", "weight", "delete", "move"].includes(act.kind))
    return { class: "significant", why: "It sets a rule aside, and does not just mend data." };
  const warned = effects.find(({ warnings }) => warnings.length > 0);
  if (warned) return { class: "significant", why: `It brings a warning on ${warned.ticker}.` };
  if (unknown) return { class: "significant", why: `${unknown}, so its effect cannot be known yet.` };
  return { class: "routine", why: "Its effect is below every threshold." };
}
