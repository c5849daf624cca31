import { getOrAdd } from "../../core/collections";
import { Decimal, ONE } from "../../core/numbers/decimal";
import type { Day } from "../../core/time/day";
import { readDates } from "./dates";
import { readQuotations, type Quotation } from "./quotations";
import type { Reader } from "./receiver";
import { leniently } from "./table";

/** For each currency, its value in dollars and the pair that gives it. */
type Values = Map<string, { readonly usd: Decimal; readonly pair?: string }>;

const nameOf = ({ base, quote }: Quotation): string => base.currency + quote.currency;

/** The dollar value of one side of a quotation, from that of the other. */
function valueOf(currency: string, { base, quote, rate }: Quotation, values: Values): Decimal {
  const price = new Decimal(`${rate}e${quote.power - base.power}`);
  return currency === base.currency
    ? values.get(quote.currency)!.usd.times(price)
    : values.get(base.currency)!.usd.dividedBy(price);
}

/** Links a day's currencies to the dollar, each by the shortest way: a cross counts only where no direct rate does. */
function linked(quotations: readonly Quotation[]): Values {
  const values: Values = new Map([["USD", { usd: ONE }]]);
  const ordered = quotations.toSorted((a, b) => (nameOf(a) < nameOf(b) ? -1 : 1));
  for (const known of values.keys()) {
    for (const [near, far] of [
      ["quote", "base"],
      ["base", "quote"],
    ] as const) {
      for (const one of ordered) {
        const { currency } = one[far];
        if (one[near].currency === known && !values.has(currency))
          values.set(currency, { usd: valueOf(currency, one, values), pair: nameOf(one) });
      }
    }
  }
  return values;
}

export const readRates: Reader = (table, receiver) => {
  const [dateAt, quotationsAt] = [readDates(table), readQuotations(table)];
  const byDay = new Map<Day, Quotation[]>();
  for (const row of table.rows()) {
    const date = leniently(dateAt)(row);
    if (date) getOrAdd(byDay, date, () => []).push(...(leniently(quotationsAt)(row) ?? []));
  }
  const valuesByDay = new Map<Day, Values>();

  return (row) => {
    const date = dateAt(row);
    const values = getOrAdd(valuesByDay, date, () => linked(byDay.get(date) ?? []));
    for (const one of quotationsAt(row)) {
      const sides = [one.base.currency, one.quote.currency];
      if (sides[0] === sides[1]) continue;
      if (!values.has(sides[0]!))
        throw table.refusal(
          row,
          `it has no rate for USD on ${date}, which it takes to turn ${sides.join("/")} into dollars. Add the dollar rate of either currency to this file`,
        );
      const currency = sides.find((side) => values.get(side)!.pair === nameOf(one));
      if (currency) receiver.record("fx", { date, currency, usd: valueOf(currency, one, values).toFixed() }, row);
    }
  };
};
