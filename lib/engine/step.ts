import type { z } from "zod";
import type { Needs } from "./needs";
import type { Grouping } from "./selection/groups";
import type { Measure } from "./measures/measures";

export interface StepRule {
  readonly step: string;
  readonly cites: string;
}

/** A step names its measures and its groupings, and they say what they need themselves. */
export interface StepNeeds extends Needs {
  readonly measures?: readonly Measure[];
  readonly groupings?: readonly Grouping[];
}

/** One kind of step: how it is written, what it reads, what it does, and its sentence in the guide. */
export interface Step<Schema extends z.ZodType<StepRule>, Value, Context> {
  readonly schema: Schema;
  needs(rule: z.output<Schema>): StepNeeds;
  apply(rule: z.output<Schema>, value: Value, context: Context): Value;
  describe(rule: z.output<Schema>, currency: string): string;
  /** A review shows its assets in the groups of the last step that says so. */
  readonly showsGroups?: true;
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
