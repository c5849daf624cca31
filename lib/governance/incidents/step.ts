import type { z } from "zod";
import type { Scope } from "../../platform/context";
import { parseInput } from "../../platform/input";
import type { Incident } from "./store";

export interface Step {
  readonly schema: z.ZodType;
  /** Reads what was typed, and returns the work to be done with it inside the transaction. */
  read(input: unknown): (scope: Scope, incident: Incident) => Promise<void>;
}

export function step<Schema extends z.ZodType>(
  schema: Schema,
  work: (scope: Scope, incident: Incident, input: z.output<Schema>) => Promise<void>,
): Step {
  return {
    schema,
    read(input) {
      const parsed = parseInput(schema, input);
      return (scope, incident) => work(scope, incident, parsed);
    },
  };
}
