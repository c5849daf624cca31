import { z } from "zod";
import { Refusal } from "../core/errors";
import * as field from "./fields";
import type { Market } from "./market/market";
import type { Fact } from "./market/records";
import { Decimal } from "../core/numbers/decimal";
import type { Day } from "../core/time/day";

/** As text these are values: NA is a region. Where a flag or a number is wanted, they stand for none. */
const UNKNOWN = /^(na|nd|nv|none|nil)$/i;

const unreadable = ({ fact, asset, date, value }: Fact, expected: string): Refusal =>
  new Refusal(
    "invalid-input",
    `The fact ${fact} of ${asset} on ${date} is "${value.slice(0, 80)}". Expected ${expected}.`,
  );

/** An unknown fact is not true. */
export function isTrue(fact: Fact | undefined): boolean {
  if (!fact || /^(false|no|n|0)?$/i.test(fact.value) || UNKNOWN.test(fact.value)) return false;
  if (/^(true|yes|y|1)$/i.test(fact.value)) return true;
  throw unreadable(fact, "true or false");
}

/** A comma is refused, because 1,200 is either of two numbers. */
export function numberOf(fact: Fact | undefined): Decimal | undefined {
  if (!fact?.value || UNKNOWN.test(fact.value)) return undefined;
  const [, digits, percent] =
    /^([+-]?(?:\d{1,60}(?:\.\d{0,60})?|\.\d{1,60})(?:e[+-]?\d\d?)?) ?(%?)$/i.exec(fact.value) ?? [];
  if (!digits) throw unreadable(fact, "a number without separators, such as 1200, -0.05 or 12.5%");
  return new Decimal(digits).dividedBy(percent ? 100 : 1);
}

export const FREE_FLOAT = "free_float";

/** The part of the supply that is free to trade. A bare 85 is refused: it may be a percentage, or a count of shares. */
export function freeFloatOf(fact: Fact | undefined): Decimal | undefined {
  const part = numberOf(fact);
  if (part?.lessThan(0) || part?.greaterThan(1))
    throw unreadable(fact!, "a fraction from 0 to 1, such as 0.85, or a percentage with its sign, such as 85%");
  return part;
}

/** What holds for an asset whose fact is unknown, by fact. It is written as in a facts file. */
export const assumeRule = z.record(
  field.fact,
  z
    .preprocess((value) => (typeof value === "boolean" ? String(value) : value), field.text)
    .meta({ type: ["string", "number", "boolean"] }),
);
export type Assumptions = z.output<typeof assumeRule>;

export const describeAssumptions = (assume: Assumptions): string =>
  Object.entries(assume)
    .map(([fact, value]) => `Where an asset's ${fact} is unknown, it is taken to be ${value}.`)
    .join(" ");

export interface FactSource {
  readonly market: Market;
  readonly assume?: Assumptions;
}

/** An asset's fact as the rules read it: as it was given, or else as they assume it. */
export function factOf(
  { market, assume }: FactSource,
  asset: string,
  fact: string,
  day: Day,
): (Fact & { readonly isAssumed?: true }) | undefined {
  const given = market.fact(asset, fact, day);
  if (!assume || !Object.hasOwn(assume, fact) || (given?.value && !UNKNOWN.test(given.value))) return given;
  return { date: day, asset, fact, value: assume[fact]!, isAssumed: true };
}
