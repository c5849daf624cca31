import { compareDecimals, sum, ZERO, type Decimal, type DecimalText } from "../../core/numbers/decimal";
import { formatPercent } from "../../core/numbers/format";
import type { Warning } from "../review/reason";
import type { Bounds } from "./fit";

/** One bound that a step states, and what it is a bound on. */
export interface Limit {
  /** Such as "Each constituent", or "The sector Energy". */
  readonly subject: string;
  readonly side: keyof Bounds;
  readonly bound: Decimal;
  /** It holds for the total of each. One of several has a name. */
  readonly sets: readonly { readonly name?: string; readonly assets: readonly string[] }[];
  /** It holds instead for all those sets together that weigh more than this. */
  readonly above?: Decimal;
}

/** How a review's final weights stand to a limit. */
export interface LimitCheck extends Pick<Limit, "subject" | "side"> {
  readonly step: string;
  readonly bound: DecimalText;
  readonly value: DecimalText;
  /** Zero where the limit binds, and below zero where it is broken. */
  readonly headroom: DecimalText;
  /** The constituent or the group that has `value`, where the limit is on each of several. */
  readonly nearest?: string;
}

type Weights = readonly { readonly candidate: { readonly asset: string }; readonly weight: Decimal }[];

export const eachOf = (weights: Weights): Limit["sets"] =>
  weights.map(({ candidate: { asset } }) => ({ name: asset, assets: [asset] }));

/** The last places of a sum of quotients are rounding, which neither breaks a limit nor leaves room under it. */
const SOUND_PLACES = 40;

function check(step: string, limits: readonly Limit[], weights: Weights): LimitCheck[] {
  const byAsset = new Map(weights.map(({ candidate, weight }) => [candidate.asset, weight]));
  return limits.map(({ subject, side, bound, sets, above }) => {
    const sign = side === "max" ? 1 : -1;
    const totals = sets.map(({ name, assets }) => ({
      name,
      value: sum(assets.map((asset) => byAsset.get(asset) ?? ZERO)).toDecimalPlaces(SOUND_PLACES),
    }));
    const { name, value } = above
      ? { value: sum(totals.flatMap((one) => (one.value.greaterThan(above) ? one.value : []))) }
      : totals.reduce((a, b) => (sign * compareDecimals(b.value, a.value) > 0 ? b : a));
    const headroom = bound
      .minus(value)
      .toDecimalPlaces(SOUND_PLACES - 4)
      .times(sign);
    const figures = { bound: bound.toFixed(), value: value.toFixed(), headroom: headroom.toFixed() };
    return { step, subject, side, ...figures, ...(name && { nearest: name }) };
  });
}

/** A step, with the limits that it stated and the weights that it gave. */
export interface Limiting {
  readonly step: string;
  readonly limits: () => readonly Limit[];
  readonly weights: Weights;
}

/**
 * Holds the final weights against each step's limits, and warns of any that has been broken since. A step that had to
 * give up a bound has said so itself.
 */
export function checkLimits(
  steps: readonly Limiting[],
  final: Weights,
  warn: (warning: Warning) => void,
): LimitCheck[] {
  return steps.flatMap(({ step, limits, weights }) => {
    const stated = limits().filter(({ sets }) => sets.length > 0);
    const checks = check(step, stated, final);
    const before = weights === final ? checks : check(step, stated, weights);
    for (const [at, { subject, side, bound, value, headroom, nearest }] of checks.entries()) {
      if (ZERO.lessThanOrEqualTo(headroom) || ZERO.plus(before[at]!.headroom).lessThanOrEqualTo(headroom)) continue;
      const rule = `${subject} must weigh at ${side === "max" ? "most" : "least"} ${formatPercent(bound)}`;
      warn({
        code: "limit-broken",
        text: `The final weights break a bound of the ${step} step. ${rule}, but ${nearest ? `${nearest} has` : "the weight is"} ${formatPercent(value, 4)}.`,
      });
    }
    return checks;
  });
}
