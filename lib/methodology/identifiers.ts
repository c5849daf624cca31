import { z } from "zod";
import * as field from "../engine/fields";

const valueOf = (character: string): number => Number.parseInt(character, 36);
const toNextTen = (sum: number): number => (10 - (sum % 10)) % 10;

/** ISO 6166: letters become two digits each, and Luhn's check runs over the lot. */
function isinCheckDigit(body: string): number {
  const digits = [...[...body].map(valueOf).join("")].map(Number).reverse();
  const doubled = digits.map((digit, at) => (at % 2 === 0 ? digit * 2 : digit));
  return toNextTen(doubled.reduce((sum, value) => sum + (value > 9 ? value - 9 : value), 0));
}

const SEDOL_WEIGHTS = [1, 3, 1, 7, 3, 9];

function sedolCheckDigit(body: string): number {
  return toNextTen([...body].reduce((sum, character, at) => sum + valueOf(character) * SEDOL_WEIGHTS[at]!, 0));
}

function checked(pattern: RegExp, expected: string, checkDigit: (body: string) => number): z.ZodString {
  return field.text.regex(pattern, { error: `expected ${expected}`, abort: true }).superRefine((code, context) => {
    const digit = String(checkDigit(code.slice(0, -1)));
    if (!code.endsWith(digit)) context.addIssue({ code: "custom", message: `expected the check digit ${digit}` });
  });
}

export const identifiers = z.strictObject({
  isin: checked(
    /^[A-Z]{2}[A-Z0-9]{9}\d$/,
    "an ISIN: two letters, nine letters or digits, and a digit",
    isinCheckDigit,
  ).optional(),
  sedol: checked(/^[A-Z0-9]{6}\d$/, "a SEDOL: six letters or digits, and a digit", sedolCheckDigit).optional(),
  wkn: field.text.regex(/^[A-Z0-9]{6}$/, "expected a WKN: six letters or digits").optional(),
  bloomberg: field.text.optional(),
  reuters: field.text.optional(),
});
