import { z } from "zod";
import { Refusal } from "../core/errors";
import { Decimal, type DecimalText } from "../core/numbers/decimal";
import { isDay, type Day } from "../core/time/day";
import type { Instant } from "../core/time/instant";

/** What a person typed, trimmed. PostgreSQL cannot store a NUL or half a surrogate pair. */
export function typedText(what: string, maxLength: number): z.ZodString {
  return z
    .string({ error: `${what} is missing.` })
    .overwrite((text) => text.replaceAll("\r\n", "\n").trim())
    .max(maxLength, `${what} is longer than ${maxLength} characters.`)
    .refine((text) => !/[\0\p{Cs}]/u.test(text), `${what} holds a character that is not text.`);
}

export function wholeNumber(what: string, most: number): z.ZodCoercedNumber {
  const error = `${what} must be a whole number from 1 to ${most}.`;
  return z.coerce.number({ error }).int(error).min(1, error).max(most, error);
}

export function dayInput(what: string): z.ZodType<Day, string> {
  const error = `${what} must be a date, such as 2025-06-30.`;
  return z
    .string({ error })
    .refine(isDay, { error, abort: true })
    .transform((typed) => typed as Day);
}

/** A moment with its offset, or a day, which means the end of that day in UTC. */
export function momentInput(what: string): z.ZodType<Instant, string> {
  const error = `${what} must be a date, or a time with its offset, such as 2025-06-30T17:00Z.`;
  return z.string({ error }).transform((typed, context) => {
    // A plus sign that is not escaped reaches a server as a space.
    const text = isDay(typed) ? `${typed}T23:59:59.999Z` : typed.replace(/ (?=\d\d:\d\d$)/, "+");
    const moment =
      isDay(text.slice(0, 10)) && /^.{10}T\d\d:\d\d(:\d\d(\.\d{1,9})?)?(Z|[+-]\d\d:\d\d)$/.test(text)
        ? Date.parse(text)
        : NaN;
    if (Number.isNaN(moment)) context.addIssue({ code: "custom", message: error });
    return moment as Instant;
  });
}

/** A decimal of zero or more. An empty field gives nothing. */
export function numberInput(what: string): z.ZodOptional<z.ZodType<DecimalText | undefined, string>> {
  return typedText(what, 60)
    .regex(/^(\d+(\.\d+)?|\.\d+)?$/, `${what} must be a plain number with a decimal point, such as 0.25.`)
    .transform((typed) => (typed ? new Decimal(typed).toFixed() : undefined))
    .optional();
}

export function parseInput<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  throw new Refusal("invalid-input", [...new Set(result.error.issues.map(({ message }) => message))].join(" "));
}
