import { z } from "zod";
import { Refusal } from "../../core/errors";
import type { Decimal } from "../../core/numbers/decimal";
import type { Day } from "../../core/time/day";
import { factOf, numberOf, type FactSource } from "../facts";
import * as field from "../fields";
import type { IndexReturn } from "./corporate-actions";

/** Staking: holdings grow at the yearly rate that a fact gives. */
export const accrualRule = z.strictObject({ cites: field.cites, fact: field.fact });
export type AccrualRule = z.output<typeof accrualRule>;

export const DAYS_A_YEAR = 365;

export const describeAccrual = ({ fact }: AccrualRule, returnType?: IndexReturn): string =>
  returnType === "price"
    ? "Staking rewards are left out, as this is a price index."
    : `Before each open, a constituent's quantity grows by its yearly rate in the fact ${fact}, as known at the last close, × the calendar days since / ${DAYS_A_YEAR}. One with no such rate earns nothing. The divisor stays.`;

/** An asset's yearly rate, if it has one. */
export function accrualRate({ fact }: AccrualRule, source: FactSource, asset: string, day: Day): Decimal | undefined {
  const given = factOf(source, asset, fact, day);
  const rate = numberOf(given);
  if (!rate || (rate.greaterThanOrEqualTo(0) && rate.lessThanOrEqualTo(1))) return rate;
  throw new Refusal(
    "invalid-input",
    `The fact ${fact} of ${asset} on ${given!.date} is ${given!.value}. Expected a yearly rate from 0 to 1, such as 0.035 or 3.5%.`,
  );
}
