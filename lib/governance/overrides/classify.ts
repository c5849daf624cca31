import { Decimal, type DecimalText } from "../../engine/numbers/decimal";
import { formatNumber, formatPercent } from "../../engine/numbers/format";
import type { Act } from "../../engine/overrides/override";
import { versionOn } from "../../engine/rules";
import type { Day } from "../../engine/time/day";
import type { ApproverRole } from "../../methodology/policy";
import type { Methodology } from "../../methodology/schema";
import type { OverrideEffect } from "./effects";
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

/** The class that an override's effect gives it under each index's own thresholds, and why. */
export function classify(
  act: Act,
  effects: readonly OverrideEffect[],
  indices: readonly Methodology[],
  day: Day,
): { class: OverrideClass; why: string } {
  if (act.kind === "skip") return { class: "material", why: "It sets a whole review aside." };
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
  if (recomposed) return { class: "significant", why: `It changes the components of ${recomposed.ticker}.` };
  if (["force", "weight", "delete", "move"].includes(act.kind))
    return { class: "significant", why: "It sets a rule aside, and does not just mend data." };
  const warned = effects.find(({ warnings }) => warnings.length > 0);
  if (warned) return { class: "significant", why: `It brings a warning on ${warned.ticker}.` };
  return { class: "routine", why: "Its effect is below every threshold." };
}
