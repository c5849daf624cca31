import { groupBy } from "../../core/collections";
import { Decimal } from "../../core/numbers/decimal";
import { plural } from "../../core/numbers/format";
import type { Day } from "../../core/time/day";
import { majorUnitOf } from "../../engine/market/currencies";
import type { BasketRow } from "../../engine/market/kinds/baskets";
import { readAssetIds } from "./asset-ids";
import { currencyNamed } from "./currency-text";
import { readDates, readOptionalDates } from "./dates";
import { seriesOfFile } from "./declared";
import { readIsNoStock } from "./fund-lines";
import { meansBlank } from "./number-text";
import { readNumbers } from "./numbers";
import { listed } from "./problems";
import type { Reader, Receiver } from "./receiver";
import type { Column, Row, Table } from "./table";
import { IDENTIFIERS } from "./tickers";

const SMALL_PRINT = /^(\S+\s+){8}/;
const FUND_IN_TITLE = /^(?:fund )?(?:ticker symbol|ticker|symbol):? +([A-Z\d.]+) *$/im;
/** A list's weights add up to 1 or to 100, so its total tells fractions from percentages. */
const LEAST_TOTAL_OF_PERCENTAGES = 10;
const WEIGHT_PLACES = 18;

function readBasketNames(table: Table): Column<string> {
  if (table.heading("basket")) return table.requiredColumn("basket");
  const fundAt = table.text("fund");
  const funds = new Set<string>();
  if (table.heading("fund")) for (const row of table.rows()) if (!table.isRemark(row)) funds.add(fundAt(row) ?? "");
  funds.delete("");
  if (funds.size > 1) return table.requiredColumn("fund");
  const name = seriesOfFile(table, [...funds][0] ?? FUND_IN_TITLE.exec(table.header.title)?.[1]);
  return () => name;
}

/** A row's asset: by its id, or else by an identifier that is on record, or else by its ticker. */
function readMembers(table: Table, receiver: Receiver): (row: Row, day: Day) => string | undefined {
  const { tickers } = receiver;
  if (table.heading("asset")) return readAssetIds(table, receiver);
  const [tickerAt, currencyAt] = [table.text("ticker"), table.column("currency")];
  const codesAt = IDENTIFIERS.map((field) => table.text(field));
  const byTicker = table.heading("ticker") && readAssetIds(table, receiver);
  return (row, day) => {
    const codes = codesAt.flatMap((codeAt) => codeAt(row) ?? []).filter((code) => !meansBlank(code));
    const identified = codes.map((code) => tickers.holderOn(code, day) ?? (tickers.isId(code) && code)).find(Boolean);
    const ticker = tickerAt(row) ?? "";
    if (identified || !byTicker || !/[\p{L}\d]/u.test(ticker)) return identified || codes[0];
    const isSettled = tickers.knows(ticker) || table.mapping.tickers?.[ticker];
    const respelled = isSettled ? undefined : tickers.withShareClass(ticker);
    if (respelled) table.note(`${ticker} was read as ${respelled}.`);
    const asset = byTicker(row, day, respelled)!;
    // Companies in different countries share tickers.
    const [given, own] = [currencyNamed(currencyAt(row) ?? ""), receiver.stated(asset).currency];
    if (given && own && majorUnitOf(given) !== majorUnitOf(own) && !table.mapping.tickers?.[ticker])
      throw table.mistake(
        row,
        `${ticker} trades in ${given} here, and ${asset} is priced in ${own}. Say which asset it is with --ticker ${ticker}=ID`,
      );
    return asset;
  };
}

interface Line {
  readonly row: Row;
  readonly list: string;
  readonly weight?: string;
  /** Absent for what is left out. */
  readonly member?: BasketRow;
}

/** Fractions of 1. The weight of what was left out goes to the members, so that the list's own total is what is checked. */
function withFractions(lines: readonly Line[]): Line[] {
  const sum = (some: readonly Line[]): Decimal =>
    some.reduce((all, { weight }) => all.plus(weight ?? 0), new Decimal(0));
  const members = lines.filter(({ member }) => member);
  const [total, held] = [sum(lines), sum(members)];
  if (!held.greaterThan(0)) return members;
  const unit = total.greaterThan(LEAST_TOTAL_OF_PERCENTAGES) ? 100 : 1;
  const fraction = (weight: string): Decimal =>
    total.equals(held)
      ? new Decimal(weight).dividedBy(unit)
      : total.times(weight).dividedBy(held.times(unit)).toDecimalPlaces(WEIGHT_PLACES);
  return members.map((line) =>
    line.weight ? { ...line, member: { ...line.member!, weight: fraction(line.weight).toFixed() } } : line,
  );
}

/** Reads lists in the market folder's columns, a committee's bare list, or a fund's holdings as downloaded. */
export const readBaskets: Reader = (table, receiver) => {
  if (table.mapping.asset) throw table.mistake(table.header, "a list is read whole, so --asset does not apply to it");
  const [dateAt, basketAt, memberOf] = [readDates(table), readBasketNames(table), readMembers(table, receiver)];
  const isOwnFormat = !!table.heading("asset");
  // A fund's weights are rounded, and count its cash.
  const prefersShares = !isOwnFormat && !!table.heading("shares") && table.sample.some(table.column("shares"));
  if (prefersShares && table.heading("weight")) table.note("it has both shares and weights, and the shares were read.");
  const [weightAt, sharesAt] = [readNumbers(table, "weight", { takesPercent: true }), readNumbers(table, "shares")];
  const [fixedAt, isNoStock] = [
    readOptionalDates(table, "fixed"),
    isOwnFormat ? () => false : readIsNoStock(table, receiver.tickers),
  ];
  const labelOf = (row: Row): string => table.column("name")(row) ?? table.column("ticker")(row) ?? `line ${row.line}`;
  const [lines, others, empty] = [[] as Line[], [] as string[], [] as string[]];

  receiver.atEnd(() => {
    if (others.length > 0)
      table.note(`${plural(others.length, "line")} of cash, derivatives or the like left out: ${listed(others)}.`);
    if (empty.length > 0) table.note(`${plural(empty.length, "line")} of no weight left out: ${listed(empty)}.`);
    for (const list of groupBy(lines, (line) => line.list).values()) {
      // The list before it would go on, as if this one had never come.
      if (!list.some(({ member }) => member)) throw table.mistake(list[0]!.row, "all lines of its list were left out");
      for (const { member, row } of withFractions(list)) receiver.record("baskets", member!, row);
    }
  });

  return (row) => {
    const [first = "", ...rest] = row.cells().filter(Boolean);
    if ((rest.length === 0 && SMALL_PRINT.test(first)) || table.repeatsHeader(row)) return;
    if (table.isRemark(row) && !isNoStock(row)) throw table.mistake(row, "it is no member of a list");
    const [date, basket] = [dateAt(row), basketAt(row)];
    const line = { row, list: `${date} ${basket}`, weight: prefersShares ? undefined : weightAt(row) };
    const leaveOut = (names: string[]): void => void (lines.push(line), names.push(labelOf(row)));
    if (isNoStock(row)) return leaveOut(others);
    const [asset, shares, fixed] = [memberOf(row, date), sharesAt(row), fixedAt(row)];
    // Escrows and contingent rights have no ticker, and next to no value.
    const size = asset ? (line.weight ?? shares) : weightAt(row);
    if (size && Number(size) === 0 && !(line.weight && Number(shares))) return leaveOut(empty);
    if (!asset) throw table.mistake(row, `${labelOf(row)} has no ticker or identifier`);
    const member = {
      date,
      basket,
      asset,
      ...(shares && { shares: new Decimal(shares).toFixed() }),
      ...(fixed && { fixed }),
    };
    lines.push({ ...line, member });
  };
};
