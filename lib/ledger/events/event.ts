import { z } from "zod";

export const text = z.string();
export const comment = z.string();
export const tickers = z.array(text);

/** One type of entry: its data, and what follows the actor's name when it is told. */
export function event<Shape extends z.ZodRawShape>(
  shape: Shape,
  describe: (data: z.output<z.ZodObject<Shape>>) => string,
): { schema: z.ZodObject<Shape>; describe: typeof describe } {
  return { schema: z.object(shape), describe };
}
