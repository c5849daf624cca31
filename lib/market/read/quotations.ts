import type { DecimalText } from "../../core/numbers/decimal";
import { Decimal } from "../../core/numbers/decimal";
import { getOrAdd } from "../../core/collections";
import { currencyInCaptions, priceScaleInCaptions } from "./captions";
import type { Heading } from "./columns";
import { isMinor } from "./currency-text";
import { splitUnit } from "./headings";
import type { Choice } from "./mapping";
import { meansBlank } from "./number-text";
import { readNumbers } from "./numbers";
import { lotNamed, pairInName, pairNamed, type Lot, type Pair } from "./pairs";
import { askAbout, askToType } from "./problems";
import { leniently, quoted, type Column, type Row, type Table } from "./table";

// Every way of writing exchange rates, as one: so much of one currency costs so much of another.

export interface Quotation extends Pair {
  readonly rate: DecimalText;
}

/** A rate under its name: a pair, or one currency, which leaves open what it is quoted against. */
interface Named {
  readonly name: Pair | Lot;
  readonly rate: DecimalText;
}

/** The euro has never left this range, in dollars. */
const [LOWEST_EURO, HIGHEST_EURO] = [0.8, 1.7];
const DEAREST_FIRST = ["GBP", "EUR", "USD"];
/** These have been worth more than a dollar. */
const NEAR_OR_ABOVE = /^(CHF|CAD|AUD|KWD|BHD|OMR|JOD|KYD|GIP|FKP|SHP|CYP|MTL|LVL|IEP|XDR|AZN)$/;
const one = (currency: string): Lot => ({ currency, power: 0 });
const isPair = (name: Pair | Lot): name is Pair => "base" in name;

function readRate(table: Table, column: Heading): Column<DecimalText | undefined> {
  let written = column.currency;
  const rateAt = readNumbers(table, column, { onCurrency: (label) => (written = label) });
  return (row) => {
    const rate = rateAt(row);
    if (written && isMinor(written))
      throw table.refusal(row, `"${column.text}" is in ${written}. Give rates in whole units`);
    if (rate && !new Decimal(rate).greaterThan(0))
      throw table.mistake(row, `${table.nameOf(column)} is ${rate}. Expected a rate above zero`);
    return rate;
  };
}

function readWide(table: Table): Column<Named[]> {
  const columns = table.header.columns
    .filter(({ field }) => field === "rate")
    .map((column) => {
      const name = pairNamed(column.asset!) ?? lotNamed(column.asset!);
      if (name) return { name, rateAt: readRate(table, column) };
      const advice = `Name it like JPY, "100 JPY" or USDJPY, or leave it out with --column ${column.at + 1}=ignore`;
      throw table.mistake(table.header, `the column "${column.text}" names no currency. ${advice}`);
    });
  return (row) =>
    columns.flatMap(({ name, rateAt }) => {
      const rate = rateAt(row);
      return rate ? { name, rate } : [];
    });
}

/** Central banks give the rate of 100 yen, and say so in a column of its own. */
function readCounts(table: Table): Column<number> {
  const column = table.heading("unit");
  const cellAt = table.column("unit");
  return (row) => {
    const cell = cellAt(row);
    if (!cell || meansBlank(cell) || !/\d|hundred|thousand/i.test(cell)) return 0;
    if (column!.word === "unitmult" && /^\d$/.test(cell)) return Number(cell);
    const [, zeros] = /^(?:per )?1((?:[, ]?0)*)(?:\.0{1,2})?(?: \D+)?$/i.exec(cell) ?? [];
    if (zeros === undefined) throw table.mistake(row, `${quoted("unit", cell)}. Expected 1, 100, 1000 or the like`);
    return zeros.replace(/\D/g, "").length;
  };
}

function readNames(table: Table): Column<Pair | Lot> {
  const [currencies, bases] = [table.heading("currency") ?? table.heading("pair"), table.heading("base")];
  if (!currencies) {
    const text = table.mapping.pair ?? pairInName(table.file) ?? "";
    const pair = pairNamed(text);
    if (!pair)
      throw askToType(
        "pair",
        `${table.file}: ${text ? `"${text}" is no pair of currencies` : "it has no currency column"}.`,
      );
    if (!table.mapping.pair) table.note(`it names no currency, and was read as the rates of ${text}.`);
    return () => pair;
  }
  const known = new Map<string, Pair | Lot | undefined>();
  const nameIn = (row: Row, column: Heading): Pair | Lot => {
    const cell = table.column(column)(row) ?? "";
    const name = getOrAdd(known, cell, () => pairNamed(cell) ?? lotNamed(cell));
    if (name) return name;
    const advice = cell && !meansBlank(cell) ? ". Expected a code, such as EUR" : "";
    throw table.mistake(row, `${quoted(column.field!, advice && cell)}${advice}`);
  };
  return (row) => {
    const [name, base] = [nameIn(row, currencies), bases && !table.heading("usd") && nameIn(row, bases)];
    if (!base || isPair(base) || isPair(name)) return name;
    return table.mapping.rates === "in-dollars" && base.currency === "USD" ? name : { base, quote: name };
  };
}

function readLong(table: Table): Column<Named[]> {
  const [nameAt, countAt] = [readNames(table), readCounts(table)];
  const rateAt = readRate(table, table.heading("usd") ?? table.heading("rate")!);
  return (row) => {
    const [name, rate, power] = [nameAt(row), rateAt(row), countAt(row)];
    if (!rate) table.note("a row with no rate was left out, so the rate before it holds.");
    const counted = (lot: Lot): Lot =>
      power && !lot.isCounted ? { ...lot, power: lot.power + power, isCounted: true } : lot;
    return rate ? [{ name: isPair(name) ? { ...name, base: counted(name.base) } : counted(name), rate }] : [];
  };
}

/** What single currencies are quoted against. A rate for the dollar and none for the euro marks the ECB's tables. */
function settleSingles(table: Table, namedAt: Column<Named[]>): Choice<"rates"> {
  if (table.heading("usd")) return "in-dollars";
  const per = /\bper (?:1 )?(\S+(?: dollar)?)/i.exec(table.heading("rate")?.text ?? "")?.[1]?.replace(/[)\]]/, "");
  const against = per && lotNamed(per)?.currency;
  if (against === "USD" || against === "EUR") return against === "USD" ? "per-dollar" : "per-euro";
  if (table.mapping.rates) return table.mapping.rates;
  const named = table.sample.flatMap((row) => leniently(namedAt)(row) ?? []);
  const of = (wanted: string): number[] =>
    named.flatMap(({ name, rate }) => (!isPair(name) && name.currency === wanted ? Number(rate) : []));
  const said = [
    currencyInCaptions(table, "price"),
    ...table.captions.map((line) => /\b(base|per|against|vs)\b(.*)/i.exec(line)?.[2]),
  ];
  const isOfOther = said.some((text) => text && (splitUnit(text).currency ?? "EUR") !== "EUR");
  const isLikeEuro =
    of("USD").some((rate) => rate !== 1) &&
    of("USD").every((rate) => rate > LOWEST_EURO && rate < HIGHEST_EURO) &&
    of("EUR").every((rate) => rate === 1) &&
    of("GBP").every((rate) => rate < 1) &&
    of("CHF").every((rate) => rate !== 1) &&
    of("JPY").every((rate) => rate > 50);
  if (!isLikeEuro || isOfOther)
    throw askAbout("rates", `${table.file} does not say what its rates are quoted against.`);
  table.note("its rates were read as units per euro, as the ECB gives them, and turned into dollars per unit.");
  return (table.settled.rates = "per-euro");
}

/** Dealers write USD/JPY for yen per dollar, and statisticians for dollars per yen. The size of a rate may tell. */
function seemsInverted({ base, quote, rate }: Quotation): boolean {
  const rankOf = ({ currency }: Lot): number =>
    DEAREST_FIRST.includes(currency) ? DEAREST_FIRST.indexOf(currency) : 3;
  const size = Number(rate) * 10 ** (quote.power - base.power);
  if (rankOf(base) > rankOf(quote)) return size > (NEAR_OR_ABOVE.test(base.currency) ? 4 : 1);
  if (rankOf(base) < rankOf(quote))
    return size < (NEAR_OR_ABOVE.test(quote.currency) ? 0.25 : base.currency === "GBP" ? 0.95 : 0.5);
  return (
    (base.currency === "JPY" && size > 20) ||
    (quote.currency === "JPY" && NEAR_OR_ABOVE.test(base.currency) && size < 1)
  );
}

export function readQuotations(table: Table): Column<Quotation[]> {
  const { header, mapping } = table;
  const scaleWords = priceScaleInCaptions(table);
  if (scaleWords && !table.heading("unit"))
    throw table.mistake(
      header,
      `its title says "${scaleWords}", and not of which currencies. Say it with each instead, as in "100 JPY"`,
    );
  const namedAt = header.isWide ? readWide(table) : readLong(table);
  let singles: Choice<"rates"> | undefined;

  const ofPair = (row: Row, pair: Pair, rate: DecimalText): Quotation => {
    if (pair.isExplicit || pair.base.currency === pair.quote.currency || mapping.pairs === "base-first")
      return { ...pair, rate };
    if (mapping.pairs) return { base: pair.quote, quote: pair.base, rate };
    if (!seemsInverted({ ...pair, rate })) return { ...pair, rate };
    const [base, quote] = [pair.base.currency, pair.quote.currency];
    throw askAbout(
      "pairs",
      `${table.place(row)}: ${base}/${quote} is ${rate}, which looks like ${base} per ${quote}, and not ${quote} per ${base}.`,
    );
  };
  const ofSingle = (row: Row, lot: Lot, rate: DecimalText): Quotation => {
    singles ??= settleSingles(table, namedAt);
    if (singles === "in-dollars") return { base: lot, quote: one("USD"), rate };
    if (lot.isCounted)
      throw table.mistake(
        row,
        `it cannot be told whether the rate of ${lot.currency} is of many units, or for many. Name it like "USD per 100 ${lot.currency}"`,
      );
    return { base: one(singles === "per-euro" ? "EUR" : "USD"), quote: lot, rate };
  };
  return (row) =>
    namedAt(row).map(({ name, rate }) => (isPair(name) ? ofPair(row, name, rate) : ofSingle(row, name, rate)));
}
