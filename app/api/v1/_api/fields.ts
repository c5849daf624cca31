import { z } from "zod";
import { dayInput, momentInput } from "@/lib/platform/input";

// The parts that many contracts share.

export const decimal = z.string().meta({ pattern: "^-?\\d+(\\.\\d+)?$" });
export const date = z.string().meta({ format: "date" });
/** A handler gives an `Instant`, and the client reads ISO 8601. */
export const instant = z
  .number()
  .transform((moment) => new Date(moment).toISOString())
  .pipe(z.string().meta({ format: "date-time" }));
export const simulated = z.boolean().describe("True in a sandbox that runs on the simulated market.");

export const tickerParams = z.object({ ticker: z.string().describe("An index, as `/indices` lists it.") });

export const dayQuery = (name: string, description: string): z.ZodOptional<ReturnType<typeof dayInput>> =>
  dayInput(name).optional().meta({ format: "date", description });
export const formatQuery = z.enum(["json", "csv"], "format must be json or csv.").default("json");
export const knownAtQuery = momentInput("knownAt")
  .optional()
  .describe("Answer with what had been published by this moment, or by the end of this UTC day.");
export const optionalText = (description: string): z.ZodOptional<z.ZodString> =>
  z.string().optional().describe(description);
