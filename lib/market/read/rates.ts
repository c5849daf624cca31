import { Refusal } from "../../engine/errors";
import { Decimal, ONE, type DecimalText } from "../../engine/numbers/decimal";
import type { Heading } from "./columns";
import { readDates } from "./dates";
import type { Choice } from "./mapping";
import { readNumbers } from "./numbers";
import { askAbout } from "./problems";
import type { Reader } from "./receiver";
import { readCodes } from "./records";
import { leniently, type Column, type Row, type Table } from "./table";

/** The euro has never left this range, in dollars. */
const [LOWEST_EURO, HIGHEST_EURO] = [0.8, 1.7];

type Rates = Column<(readonly [currency: string, rate: DecimalText])[]>;

function readRate(table: Table, column: Heading): Column<DecimalText | undefined> {
  const rateAt = readNumbers(table, column);
  return (row) => {
    const rate = rateAt(row);
    if (rate && !new Decimal(rate).greaterThan(0))
      throw table.mistake(row, `${table.nameOf(column)} is ${rate}. Expected a rate above zero`);
    return rate;
  };
}

function readWide(table: Table): Rates {
  const columns = table.header.columns.filter(({ field }) => field === "rate");
  const readers = columns.map((column) => readRate(table, column));
  return (row) =>
    columns.flatMap(({ asset }, at) => {
      const rate = readers[at]!(row);
      return rate ? [[asset!, rate] as const] : [];
    });
}

function readLong(table: Table): Rates {
  const currencyAt = readCodes(table, "currency", /^[a-z]{3}$/i, "EUR");
  const rateAt = readRate(table, table.heading("usd") ?? table.heading("rate")!);
  return (row) => {
    const [currency, rate] = [currencyAt(row), rateAt(row)];
    if (!currency) throw table.mistake(row, "currency is empty");
    if (!rate) table.note("a row with no rate was left out, so the rate before it holds.");
    return rate ? [[currency, rate]] : [];
  };
}

/** A rate for the dollar and none for the euro is the mark of the ECB's tables. */
function settleQuotation(table: Table, ratesAt: Rates): Choice<"rates"> {
  if (table.heading("usd")) return "in-dollars";
  if (table.mapping.rates) return table.mapping.rates;
  const rates = table.sample.flatMap((row) => leniently(ratesAt)(row) ?? []);
  const of = (wanted: string): number[] =>
    rates.flatMap(([currency, rate]) => (currency === wanted ? Number(rate) : []));
  const bases = table.sample.map(table.column("base"));
  const isEuroOnly = bases.length > 0 && bases.every((base) => base === "EUR");
  const dollars = of("USD");
  const isLikeEuro = dollars.length > 0 && !table.heading("base") && dollars.some((rate) => rate !== 1);
  const fits =
    dollars.every((rate) => rate > LOWEST_EURO && rate < HIGHEST_EURO) && of("EUR").every((rate) => rate === 1);
  if (rates.length > 0 && !isEuroOnly && !(isLikeEuro && fits))
    throw askAbout("rates", `${table.file} does not say what its rates are quoted against.`);
  table.note("its rates were read as units per euro, as the ECB gives them, and turned into dollars per unit.");
  return (table.settled.rates = "per-euro");
}

export const readRates: Reader = (table, receiver) => {
  const dateAt = readDates(table);
  const ratesAt = table.header.isWide ? readWide(table) : readLong(table);
  const quotation = settleQuotation(table, ratesAt);
  const dollarsPerEuro = new Map<string | undefined, DecimalText>();
  if (quotation === "per-euro") {
    for (const row of table.rows()) {
      const [, rate] = leniently(ratesAt)(row)?.find(([currency]) => currency === "USD") ?? [];
      if (rate) dollarsPerEuro.set(leniently(dateAt)(row), rate);
    }
    if (dollarsPerEuro.size === 0 && table.sample.some((row) => leniently(ratesAt)(row)?.length))
      throw new Refusal(
        "invalid-input",
        `${table.file} has no rate for USD, which it takes to turn rates per euro into dollars.`,
      );
  }

  const inDollars = (row: Row, currency: string, rate: DecimalText): [string, Decimal] | [] => {
    if (quotation === "in-dollars") return [currency, new Decimal(rate)];
    if (quotation === "per-dollar") return [currency, ONE.dividedBy(rate)];
    if (currency === "USD") return ["EUR", new Decimal(rate)];
    const euro = dollarsPerEuro.get(dateAt(row));
    if (!euro) table.note(`it has no rate for USD on ${dateAt(row)}, so that day was left out.`);
    return euro ? [currency, new Decimal(euro).dividedBy(rate)] : [];
  };
  return (row) => {
    const date = dateAt(row);
    for (const [given, rate] of ratesAt(row)) {
      const [currency, usd] = inDollars(row, given, rate);
      if (currency && usd && currency !== "USD") receiver.record("fx", { date, currency, usd: usd.toFixed() }, row);
    }
  };
};
