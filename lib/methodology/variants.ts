import { z } from "zod";
import type { Day } from "../core/time/day";
import { RETURN_TYPES } from "../engine/actions/corporate-actions";
import * as field from "../engine/fields";
import { identifiers } from "./identifiers";

const MOST_VARIANTS = 100;
const aboveZero = field.amount.refine((value) => value.greaterThan(0), "expected a number above zero");

export const cessation = z.strictObject({ lastDay: field.day, reason: field.text, successor: field.ticker.optional() });

/** Another series on the same reviews. Each setting stands in place of the document's. */
const variant = z.strictObject({
  ticker: field.ticker,
  returnType: z.enum(RETURN_TYPES).optional(),
  currency: field.currency.optional(),
  name: field.text.optional(),
  summary: field.text.optional(),
  benchmark: field.text.optional(),
  aliases: z.array(field.ticker).optional(),
  identifiers: identifiers.optional(),
  base: z
    .strictObject({ date: field.day.optional(), value: aboveZero.optional(), divisor: aboveZero.optional() })
    .refine(({ value, divisor }) => !value !== !divisor, {
      path: ["value"],
      error: "expected either a base value or a divisor",
    })
    .optional(),
  launch: field.day.optional(),
  cessation: cessation.optional(),
});
export type Variant = z.output<typeof variant>;

export const variants = z.array(variant).max(MOST_VARIANTS, `expected at most ${MOST_VARIANTS} variants`);

interface Header extends Required<Pick<Variant, "ticker" | "aliases" | "identifiers">> {
  readonly base: { readonly date: Day };
  readonly variants?: readonly Variant[];
}

/** What is wrong between a document's variants and the rest of it. */
export function conflictsInVariants(header: Header, hasDivisor: boolean): { path: PropertyKey[]; message: string }[] {
  const { date } = header.base;
  const taken = new Set([header.ticker, ...header.aliases, header.identifiers.isin]);
  const isTaken = (name?: string): boolean => name !== undefined && (taken.has(name) || !taken.add(name));
  const unique = "that no other series of this document has";
  return (header.variants ?? []).flatMap(({ ticker, aliases, identifiers, base }, at) => {
    const expectations: [isBroken: unknown, path: string[], message: string][] = [
      [isTaken(ticker), ["ticker"], `expected a ticker ${unique}`],
      [aliases?.some(isTaken), ["aliases"], `expected tickers ${unique}`],
      [isTaken(identifiers?.isin), ["identifiers", "isin"], `expected an ISIN ${unique}`],
      [base?.date && base.date !== date, ["base", "date"], `expected the main index's, ${date}`],
      [base?.divisor && !hasDivisor, ["base", "divisor"], "expected a value, because the formula has no divisor"],
    ];
    return expectations.flatMap(([isBroken, path, message]) =>
      isBroken ? { path: ["variants", at, ...path], message } : [],
    );
  });
}
