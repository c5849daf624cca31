import { hasField, isChosen, keepSurest, nameColumns, type Heading } from "./columns";
import { splitHeading } from "./headings";
import { areManyUnknown, fieldIn, isDate, isNumber, startOfData, withUnits, type Layout, type Rows } from "./layouts";
import type { FileKind, Mapping } from "./mapping";
import { meansBlank } from "./number-text";
import { CURRENCY_CODES } from "./words";

const NOT_AN_ASSET = /^(unnamed: ?\d+|index|#|nr?\.?|no\.?|row|total|summe|sum)$/i;
const FIELD_OF_VALUES = { price: "price", supply: "supply", volume: "traded_value" };
const ROWS_SEEN = 20;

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
    .map(({ text }) => text.toUpperCase())
    .filter((code) => /^[A-Z]{3}$/.test(code) && names.of(code));
  if (isSaid) return codes.length > 0;
  const isPriceOfAsset = asset && columns.length === 1;
  return codes.length > 0.8 * columns.length && codes.some((code) => CURRENCY_CODES.has(code)) && !isPriceOfAsset;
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
    const meaning: Reading["meaning"] = (text) =>
      /^[a-z]{3}$/i.test(text) ? { field: "rate", asset: text.toUpperCase() } : undefined;
    return { kind: "fx", isWide: true, meaning };
  }
  if (!kinds.includes("prices")) return undefined;
  const halves = numbers.flatMap(({ text, field }) => (field ? [] : (splitHeading(text) ?? [])));
  if (halves.length * 2 >= numbers.length && halves.some(({ field }) => field.endsWith("price")))
    return { kind: "prices", meaning: splitHeading };
  // Text before a few numbers may be the assets, under a heading that is not known.
  if (namesFields(numbers) || (numbers.length <= 3 && texts.some(({ at }) => at < numbers[0]!.at))) return undefined;
  return {
    kind: "prices",
    isWide: true,
    meaning: (asset) => ({ field: FIELD_OF_VALUES[mapping.values ?? "price"], asset }),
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
    const { at, text } = column;
    return { at, text, rank: 0, ...(at === dates ? { field: "date" } : numbers.has(column) && reading.meaning(text)) };
  });
  const last = fieldIn(rows[first + 1]![dates]) === "date" ? first + 1 : first;
  return withUnits({ kind: reading.kind, isWide: reading.isWide, columns: keepSurest(columns), first, last }, rows);
}
