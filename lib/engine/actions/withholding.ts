import { z } from "zod";
import { Refusal } from "../../core/errors";
import { factOf, numberOf, type FactSource } from "../facts";
import * as field from "../fields";
import type { CorporateAction, Fact } from "../market/records";
import { ZERO, type Decimal } from "../../core/numbers/decimal";
import { formatPercent } from "../../core/numbers/format";
import type { Day } from "../../core/time/day";
import type { Warning } from "../review/reason";
import { isOrdinaryDividend, kindInWords } from "./terms";

const country = field.text.regex(/^[A-Z]{2}$/, "expected a country code, such as US");

export const withholdingRule = z.strictObject({
  /** An asset's own rate, which comes before its country's. */
  fact: field.fact.default("withholding_tax"),
  /** A country's rate holds until a later entry names that country. */
  countries: z
    .array(z.strictObject({ from: field.day, rates: z.record(country, field.percent) }))
    .refine((list) => list.every(({ from }, at) => at === 0 || from > list[at - 1]!.from), "expected rising dates")
    .default([]),
});
export type WithholdingRule = z.output<typeof withholdingRule>;

function rateIn(fact: Fact | undefined): Decimal | undefined {
  const rate = numberOf(fact);
  if (rate && (rate.lessThan(0) || rate.greaterThan(1))) {
    throw new Refusal(
      "invalid-input",
      `The fact ${fact!.fact} of ${fact!.asset} on ${fact!.date} is ${fact!.value}. Expected a fraction from 0 to 1, such as 0.3.`,
    );
  }
  return rate;
}

/** The asset's own rate, or else its country's, or else the one that the rules assume. */
function taxRate(rule: WithholdingRule, source: FactSource, asset: string, day: Day): Decimal | undefined {
  const code = source.market.asset(asset).country ?? "";
  return (
    rateIn(source.market.fact(asset, rule.fact, day)) ??
    rule.countries.findLast(({ from, rates }) => from <= day && rates[code])?.rates[code] ??
    rateIn(factOf(source, asset, rule.fact, day))
  );
}

interface Taxed extends FactSource {
  readonly returnType?: string;
  /** Whether the payment is reinvested in the stock that pays it. */
  readonly staysInStock: boolean;
  readonly corporateActions?: { readonly withholding: WithholdingRule };
}

const USUAL = withholdingRule.parse({});

/** The rate at which an index is taxed on a dividend, or nothing if it does not reinvest it. */
export function taxOn(dividend: CorporateAction, index: Taxed, warnings: Warning[]): Decimal | undefined {
  const [{ asset, event, date }, { returnType = "price" }] = [dividend, index];
  if (returnType === "gross") return ZERO;
  if (returnType === "price" && isOrdinaryDividend(dividend)) return undefined;
  // The divisor of a price index takes out all that the price loses.
  if (returnType === "price" && !index.staysInStock) return ZERO;
  const rule = index.corporateActions?.withholding ?? USUAL;
  const rate = taxRate(rule, index, asset, date);
  if (rate) return rate;
  // A price index whose rules give no table of rates has not said that it is taxed.
  if (returnType === "price" && rule.countries.length === 0) {
    const text = `No rate of withholding tax is known for ${asset}, so its ${kindInWords(event)} is reinvested in full.`;
    warnings.push({ code: "no-tax-rate", asset, text });
    return ZERO;
  }
  const { country } = index.market.asset(asset);
  throw new Refusal(
    "invalid-input",
    `The ${kindInWords(event)} of ${asset} is reinvested after tax, and no rate of withholding tax is known. Give the fact ${rule.fact}, ${country ? `a rate for ${country} in corporateActions.withholding` : "its country"}, or assume: { ${rule.fact}: 0% } in the methodology.`,
  );
}

export function describeWithholding({ fact, countries }: WithholdingRule): string {
  const tables = countries.map(({ from, rates }) => {
    const listed = Object.entries(rates).map(([code, rate]) => `${code} ${formatPercent(rate)}`);
    return ` From ${from}: ${listed.join(", ")}.`;
  });
  return `Tax is withheld at the rate in the fact ${fact}${tables.length > 0 ? ", or else at that of the asset's country" : ""}.${tables.join("")}`;
}
