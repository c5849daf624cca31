import type { z } from "zod";
import type { Grouping } from "./selection/groups";
import type { Measure } from "./measures/measures";

export interface StepRule {
  readonly step: string;
  readonly cites: string;
}

/** One kind of step: how it is written, what it does, and its sentence in the guide. */
export interface Step<Schema extends z.ZodType<StepRule>, Value, Context> {
  readonly schema: Schema;
  apply(rule: z.output<Schema>, value: Value, context: Context): Value;
  describe(rule: z.output<Schema>, currency: string): string;
  /** Other indices whose result of the same review the step reads. */
  reads?(rule: z.output<Schema>): readonly string[];
  /** The measures that the step reads. */
  measures?(rule: z.output<Schema>): readonly Measure[];
  /** How the step sorts assets into groups. */
  grouping?(rule: z.output<Schema>): Grouping | undefined;
  /** It gives every candidate a score, for later steps to read. */
  readonly scores?: true;
  /** It judges each asset alone, by its id, so it can screen one that cannot be valued. */
  readonly needsNoFigures?: true;
}

type NamedSchema = z.ZodType<StepRule> & { shape: { step: z.ZodLiteral<string> } };

/** Finds a rule's kind of step. The schema has already made sure that there is one. */
export function stepFinder<Value, Context>(
  steps: readonly Step<NamedSchema, Value, Context>[],
): (rule: StepRule) => Step<NamedSchema, Value, Context> {
  const byName = new Map(steps.map((step) => [step.schema.shape.step.value, step]));
  return (rule) => byName.get(rule.step)!;
}

type Schemas<Steps> = { [At in keyof Steps]: Steps[At] extends { schema: infer Schema } ? Schema : never };

export function schemasOf<Steps extends readonly { schema: unknown }[]>(steps: Steps): Schemas<Steps> {
  return steps.map((step) => step.schema) as Schemas<Steps>;
}
