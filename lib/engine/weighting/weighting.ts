import { z } from "zod";
import { ONE, sum, ZERO, type Decimal } from "../../core/numbers/decimal";
import { formatPercent } from "../../core/numbers/format";
import type { Figures } from "../measures/measure";
import type { Journal } from "../review/reason";
import type { Candidate } from "../selection/candidate";
import type { Step, StepRule } from "../step";
import type { Limit } from "./limit-check";

export interface Weighted {
  readonly candidate: Candidate;
  readonly weight: Decimal;
  /** Set once the weights are final, where they are by free float. */
  readonly freeFloat?: Decimal;
}

export interface WeightingContext extends Journal, Figures {
  /** From the last step of the selection that ranked. */
  readonly ranks: ReadonlyMap<string, number>;
  /** States the step's bounds, against which the review holds its final weights. */
  keepTo(limits: () => readonly Limit[]): void;
}

/** A weighting step is given at least one constituent, and weights above zero that sum to 1. */
export function weightingStep<Schema extends z.ZodType<StepRule>>(
  step: Step<Schema, readonly Weighted[], WeightingContext>,
): typeof step {
  return step;
}

/** Gives each constituent the reason for its weight, and hands the weights on. */
export function explained<One extends Weighted>(
  weights: readonly One[],
  { note }: Journal,
  why: (one: One, at: number) => string,
  cap?: Decimal,
): readonly Weighted[] {
  const threshold = cap && { threshold: cap.toFixed() };
  weights.forEach((one, at) =>
    note?.(one.candidate.asset, { verdict: "noted", text: why(one, at), value: one.weight.toFixed(), ...threshold }),
  );
  return weights;
}

/** Weights that a rule sets, as a list or by asset. */
export const setWeights = <Schema extends z.ZodType<Decimal[] | Record<string, Decimal>>>(schema: Schema): Schema =>
  schema.refine((weights) => sum(Object.values(weights)).lessThanOrEqualTo(1), {
    error: "expected weights that add up to 100% at most",
    when: ({ issues }) => issues.length === 0,
  });

export function equalWeights(candidates: readonly Candidate[]): Weighted[] {
  const weight = ONE.dividedBy(candidates.length);
  return candidates.map((candidate) => ({ candidate, weight }));
}

/** Weights in proportion to `sizes`. They are all zero if the sizes are. */
export function inProportion(sizes: readonly Weighted[], total = ONE): Weighted[] {
  const whole = sum(sizes.map(({ weight }) => weight));
  return sizes.map(({ candidate, weight }) => ({
    candidate,
    weight: whole.isZero() ? ZERO : weight.times(total).dividedBy(whole),
  }));
}

/** Gives some constituents set weights, and the others the rest. With no others, the set weights are scaled up. */
export function withSetWeights(
  weights: readonly Weighted[],
  set: ReadonlyMap<string, { readonly weight: Decimal; readonly why: string }>,
  journal: Journal,
): readonly Weighted[] {
  const given = weights.flatMap(({ candidate }) =>
    set.has(candidate.asset) ? { candidate, weight: set.get(candidate.asset)!.weight } : [],
  );
  const others = weights.filter(({ candidate }) => !set.has(candidate.asset));
  const rest = ONE.minus(sum(given.map(({ weight }) => weight)));
  const isScaled = others.length === 0 && !rest.isZero();
  if (isScaled) {
    journal.warn({
      code: "weights-scaled",
      text: `The set weights of the components add up to ${formatPercent(ONE.minus(rest))}, so they are scaled to 100%.`,
    });
  }
  const result = isScaled ? inProportion(given) : [...given, ...inProportion(others, rest)];
  return explained(result, journal, ({ candidate, weight }) => {
    const own = set.get(candidate.asset);
    return own
      ? `${own.why} ${formatPercent(own.weight)}${isScaled ? `, scaled to ${formatPercent(weight, 4)}` : ""}.`
      : `Its part of the ${formatPercent(rest)} that the set weights leave is ${formatPercent(weight, 4)}.`;
  });
}
