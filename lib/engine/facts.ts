import { Refusal } from "./errors";
import type { Fact } from "./market/records";
import { Decimal } from "./numbers/decimal";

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
