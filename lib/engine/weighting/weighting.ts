import { z } from "zod";
import { Refusal } from "../../core/errors";
import { ONE, sum, ZERO, type Decimal } from "../../core/numbers/decimal";
import { formatPercent, plural } from "../../core/numbers/format";
import type { Figures } from "../measures/measure";
import type { Journal } from "../review/reason";
import type { Candidate } from "../selection/candidate";
import type { Step, StepRule } from "../step";

export interface Weighted {
  readonly candidate: Candidate;
  readonly weight: Decimal;
}

export interface WeightingContext extends Journal, Figures {
  /** From the last step of the selection that ranked. */
  readonly ranks: ReadonlyMap<string, number>;
}

/** A weighting step is given at least one constituent, and weights above zero that sum to 1. */
export function weightingStep<Schema extends z.ZodType<StepRule>>(
  step: Step<Schema, readonly Weighted[], WeightingContext>,
): typeof step {
  return step;
}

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
  { note, warn }: Journal,
): Weighted[] {
  const given = weights.flatMap(({ candidate }) =>
    set.has(candidate.asset) ? { candidate, weight: set.get(candidate.asset)!.weight } : [],
  );
  const others = weights.filter(({ candidate }) => !set.has(candidate.asset));
  const rest = ONE.minus(sum(given.map(({ weight }) => weight)));
  const isScaled = others.length === 0 && !rest.isZero();
  if (isScaled) {
    warn({
      code: "weights-scaled",
      text: `The set weights of the components add up to ${formatPercent(ONE.minus(rest))}, so they are scaled to 100%.`,
    });
  }
  const result = isScaled ? inProportion(given) : [...given, ...inProportion(others, rest)];
  for (const { candidate, weight } of result) {
    const own = set.get(candidate.asset);
    note?.(candidate.asset, {
      verdict: "noted",
      text: own
        ? `${own.why} ${formatPercent(own.weight)}${isScaled ? `, scaled to ${formatPercent(weight, 4)}` : ""}.`
        : `Its part of the ${formatPercent(rest)} that the set weights leave is ${formatPercent(weight, 4)}.`,
      value: weight.toFixed(),
    });
  }
  return result;
}

/** What a step does where its bounds cannot hold. Left out, a single cap gives equal weights and others stop. */
export const ifImpossibleRule = z.enum(["stop", "equal"]).optional();
export type IfImpossible = z.output<typeof ifImpossibleRule>;

export const describeIfImpossible = (choice: IfImpossible): string =>
  `If these bounds cannot hold, ${choice === "equal" ? "the weights are equal" : "the review stops"}.`;

/** Equal weights may break such bounds further than the weights so far do, so only the rules can ask for them. */
export function impossibleBounds(
  choice: IfImpossible,
  weights: readonly Weighted[],
  { bounds, conflict }: { bounds: string; conflict: string },
  journal: Journal,
): Weighted[] {
  if (choice === "equal") return giveUpBounds(weights, bounds, journal);
  throw new Refusal(
    "invalid-input",
    `${bounds} cannot hold with ${plural(weights.length, "component")}: ${conflict}. Change the bounds, or state ifImpossible: equal in the step.`,
  );
}

/** Equal weights, in place of bounds that cannot hold. */
function giveUpBounds(weights: readonly Weighted[], bounds: string, { note, warn }: Journal): Weighted[] {
  const text = `${bounds} cannot hold with ${plural(weights.length, "component")}, so the weights are equal.`;
  warn({ code: "cap-cannot-hold", text });
  const equal = equalWeights(weights.map(({ candidate }) => candidate));
  for (const { candidate, weight } of equal)
    note?.(candidate.asset, { verdict: "noted", text, value: weight.toFixed() });
  return equal;
}
