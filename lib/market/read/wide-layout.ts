import type { FileKind } from "../../engine/market/kinds";
import { hasField, isChosen, keepSurest, nameColumns, type Heading } from "./columns";
import { CURRENCY_CODES } from "./currency-text";
import { splitHeading, splitName } from "./headings";
import { areManyUnknown, fieldIn, isDate, isNumber, startOfData, withUnits, type Layout, type Rows } from "./layouts";
import { LIMITS } from "./limits";
import type { Mapping } from "./mapping";
import { meansBlank } from "./number-text";
import { lotNamed, pairNamed } from "./pairs";

const NOT_AN_ASSET = /^(unnamed: ?\d+|index|#|nr?\.?|no\.?|row|total|summe|sum)$/i;
const FIELD_OF_VALUES = { price: "price", supply: "supply", volume: "traded_value" };
const ROWS_SEEN = 20;
const QUALIFIER =
  /^(mid|bid|ask|offer|net|gross|clean|dirty|local|lcy|loc|base|final|official|unadj|unadjusted|adj|avg|average|prev|previous|old|new|left|right|[xy]|\d)\.?$/i;

interface Reading extends Pick<Layout, "kind" | "isWide"> {
  meaning(heading: string): Partial<Heading> | undefined;
}

/** Whether most headings are fields, or one of them can be no ticker. */
function namesFields(columns: readonly Heading[]): boolean {
  if (areManyUnknown(columns)) return false;
  const known = columns.filter(({ field, isWeak }) => field && !isWeak);
  return (
    known.length * 2 > columns.length ||
    known.some(({ text, field }) => text !== text.toUpperCase() || field === "asset" || field === "ticker")
  );
}

/** AMD is a currency too, so a table of rates must also have one that is well known. */
function areRates(columns: readonly Heading[], isSaid: boolean, { asset }: Mapping): boolean {
  const names = new Intl.DisplayNames("en", { type: "currency", fallback: "none" });
  const codes = columns
    .map(({ text }) => (pairNamed(text) ? "USD" : (lotNamed(text)?.currency ?? "")))
    .filter((code) => code && names.of(code));
  if (isSaid) return codes.length > 0;
  const isPriceOfAsset = asset && columns.length === 1;
  return codes.length > 0.8 * columns.length && codes.some((code) => CURRENCY_CODES.has(code)) && !isPriceOfAsset;
}

/** The word beside "Close" is an asset in "Close AAPL", and none in "Close (mid)", "Close_x" or "Close (sen)". */
function namesAssets(
  numbers: readonly Heading[],
  halves: readonly { asset: string }[],
  { asset: given }: Mapping,
): boolean {
  const names = [...new Set(halves.map(({ asset }) => asset))];
  // NET is a ticker too.
  const isQualifier = (name: string): boolean =>
    QUALIFIER.test(name) && !numbers.some(({ text }) => /^[A-Z]+[._][A-Z][a-z]/.test(text) && text.startsWith(name));
  if (names.length > 1) return names.filter(isQualifier).length * 2 < names.length;
  const name = names[0]!;
  if (name.toLowerCase() === given?.toLowerCase()) return true;
  if (isQualifier(name) || numbers.some(({ field, isWeak }) => field && !isWeak)) return false;
  // In brackets, it is as likely an exchange or a currency.
  if (numbers.some(({ text }) => text.includes(`(${name})`))) return false;
  const areAllItsOwn = halves.length > 1 && numbers.every(({ text }) => text.startsWith(name));
  return areAllItsOwn || /^[A-Z\d^][A-Z\d.=^ -]*( Equity)?$/.test(name);
}

/** What the columns of numbers beside the dates are, if they are one for each asset or currency. */
function readingOf(
  kinds: readonly FileKind[],
  numbers: Heading[],
  texts: Heading[],
  mapping: Mapping,
): Reading | undefined {
  if (numbers.length === 0 || hasField(texts, "asset", "ticker", "name")) return undefined;
  if (kinds.includes("fx") && areRates(numbers, kinds.length === 1, mapping)) {
    return { kind: "fx", isWide: true, meaning: (asset) => ({ field: "rate", asset }) };
  }
  if (!kinds.includes("prices")) return undefined;
  const halves = numbers.flatMap(({ text, field, currency }) =>
    field && !(currency && text.startsWith(currency)) ? [] : (splitHeading(text) ?? []),
  );
  const closes = halves.filter(({ field }) => field.endsWith("price"));
  if (closes.length > 0 && halves.length * 2 >= numbers.length && namesAssets(numbers, halves, mapping))
    return { kind: "prices", meaning: splitHeading };
  if (closes.length > 0 && !areManyUnknown(numbers.map((one) => ({ ...one, ...splitHeading(one.text) }))))
    return undefined;
  // Text before a few numbers may be the assets, under a heading that is not known.
  if (namesFields(numbers) || (numbers.length <= 3 && texts.some(({ at }) => at < numbers[0]!.at))) return undefined;
  return {
    kind: "prices",
    isWide: true,
    meaning: (text) => ({ field: FIELD_OF_VALUES[mapping.values ?? "price"], ...splitName(text) }),
  };
}

/** A column of dates, and then columns for each asset or currency. */
export function wideLayout(kinds: readonly FileKind[], rows: Rows, mapping: Mapping): Layout | undefined {
  const { row: start = 0, column: dates = 0 } = startOfData(rows) ?? {};
  const near = [start - 1, start - 2, start - 3].filter((row) => rows[row]?.some((cell, at) => cell && at !== dates));
  const first = near.find((row) => fieldIn(rows[row]![dates]) === "date") ?? near[0];
  // A first row of data with a bad date is no header.
  if (first === undefined || rows[first]!.some(isDate) || /\d\d/.test(rows[first]![dates] ?? "")) return undefined;

  const named = nameColumns("prices", rows[first]!, mapping);
  const holdsText = ({ at }: Heading): boolean => {
    const cells = rows
      .slice(start, start + ROWS_SEEN)
      .flatMap((row) => (row[at] && !meansBlank(row[at]) ? row[at] : []));
    return cells.length > 0 && !cells.some(isNumber);
  };
  const others = named.filter(
    (one) => one.at !== dates && one.text && !NOT_AN_ASSET.test(one.text) && (one.field || !isChosen(one)),
  );
  const numbers = new Set(others.filter((one) => !holdsText(one)));
  const reading = readingOf(kinds, [...numbers], others.filter(holdsText), mapping);
  if (!reading) return undefined;

  const columns = named.map((column): Heading => {
    const { at, text, field } = column;
    if (reading.kind === "prices" && !numbers.has(column) && (field === "currency" || field === "unit")) return column;
    return { at, text, rank: 0, ...(at === dates ? { field: "date" } : numbers.has(column) && reading.meaning(text)) };
  });
  const last = fieldIn(rows[first + 1]![dates]) === "date" ? first + 1 : first;
  return withUnits({ kind: reading.kind, isWide: reading.isWide, columns: keepSurest(columns), first, last }, rows);
}

/** A row for each asset, and a column for each day. */
export function dailyLayout(rows: Rows, mapping: Mapping): Layout | undefined {
  for (const [first, cells] of rows.slice(0, LIMITS.titleRows).entries()) {
    const [start, next] = [cells.findIndex(isDate), rows[first + 1]];
    if (start < 1 || !next || next.some(isDate)) continue;
    const named = nameColumns("prices", cells, mapping);
    const days = named
      .slice(start)
      .filter((one) => one.text && !isChosen(one) && !one.field && !NOT_AN_ASSET.test(one.text));
    const hasNames = hasField(named, "asset", "ticker", "name");
    const isTable =
      days.every(({ text }) => isDate(text)) &&
      days.some(({ at }) => isNumber(next[at] ?? "") || meansBlank(next[at] ?? ""));
    if (!isTable || cells.slice(0, start).some(isNumber) || (!hasNames && (days.length < 2 || named[0]!.field)))
      continue;
    const field = FIELD_OF_VALUES[mapping.values ?? "price"];
    const columns = named.map((column): Heading => {
      const { at, text } = column;
      if (days.includes(column)) return { at, text, field, isDay: true };
      if (at === 0 && !hasNames) return { at, text, field: "ticker" };
      return /^(asset|ticker|name|currency|unit)$/.test(column.field ?? "") ? column : { at, text };
    });
    const labels = keepSurest(columns.map((one) => (one.isDay ? { at: one.at, text: one.text } : one)));
    return {
      kind: "prices",
      isWide: true,
      columns: columns.map((one) => (one.isDay ? one : labels[one.at]!)),
      first,
      last: first,
    };
  }
  return undefined;
}
