import { Refusal } from "../../core/errors";
import type { FileKind } from "../../engine/market/kinds";
import { currencyInCaptions } from "./captions";
import { hasField, isChosen, type Heading } from "./columns";
import { currencyOfWord, isMinor, powerInto } from "./currency-text";
import { isDate } from "./layouts";
import { IGNORED } from "./mapping";
import { meansBlank, splitNumber } from "./number-text";
import { columnKeys } from "./sheet";
import { unitOfText } from "./price-units";
import { askToType, listed, Unsettled } from "./problems";
import type { Table } from "./table";

// A column that is not read may be the one that says otherwise than a default.

interface Suspect {
  readonly field: string;
  /** Others that would do as well. */
  readonly standIns?: readonly string[];
  fits(heading: string, cells: readonly string[]): boolean;
}

const CELLS_SEEN = 50;
const isNumber = (cell: string): boolean => splitNumber(cell.slice(0, 99)) !== undefined;
const isUnit = (cell: string): boolean => {
  const { currency, scale, rest } = unitOfText(cell);
  // Any three letters can be a code, and one letter a unit.
  return (
    !rest &&
    (scale === undefined
      ? !!currency && (cell.length > 3 || /\p{Sc}/u.test(cell) || (cell.length === 3 && !!currencyOfWord(cell)))
      : /[a-z]{3}/i.test(cell))
  );
};
const numbersUnder =
  (pattern: RegExp) =>
  (heading: string, cells: readonly string[]): boolean =>
    pattern.test(heading) && !/%|\b(change|chg|ratio|rank|avg|average)\b/i.test(heading) && cells.some(isNumber);

const CURRENCY: Suspect = {
  field: "currency",
  fits: (heading, cells) =>
    (/(?<!crypto ?)(curr(?!ent)|crncy|ccy|währung|valuta|devise|moneda)/i.test(heading) && !cells.some(isNumber)) ||
    (cells.every(isUnit) && cells.some((cell) => cell !== "USD")),
};
const SUSPECTS: Partial<Record<FileKind, readonly Suspect[]>> = {
  assets: [
    CURRENCY,
    {
      field: "class",
      fits: (_, cells) =>
        cells.some((cell) =>
          /^(equit(y|ies)|(common |ordinary )?(stock|share)s?|et[fpnc]s?|reit|adr|aktien?)$/i.test(cell),
        ),
    },
    {
      field: "exchange",
      fits: (heading, cells) =>
        /exch|market|listing|\bmic\b/i.test(heading) && cells.every((cell) => /^X[A-Z]{3}$/.test(cell)),
    },
    {
      field: "country",
      fits: (heading, cells) => /c(ou)?ntry|nation/i.test(heading) && cells.every((cell) => /^[A-Z]{2}$/.test(cell)),
    },
  ],
  prices: [
    { ...CURRENCY, standIns: ["unit"] },
    {
      field: "supply",
      standIns: ["market_cap"],
      fits: numbersUnder(/supply|outstanding|circulat|in issue|shs.?out|shrout/i),
    },
    { field: "market_cap", standIns: ["supply"], fits: numbersUnder(/m(arket|kt)?.?cap/i) },
    { field: "volume", standIns: ["traded_value", "traded_units"], fits: numbersUnder(/volume|turnover/i) },
  ],
  events: [
    {
      field: "currency",
      standIns: ["unit"],
      fits: (heading, cells) => CURRENCY.fits(heading, cells) || cells.every(isUnit),
    },
    { field: "amount", standIns: ["dividend"], fits: numbersUnder(/amount|cash|price|consideration|betrag|montant/i) },
    {
      field: "ratio",
      standIns: ["split"],
      fits: (heading, cells) => /\bratio|terms/i.test(heading) && /\d/.test(cells.join()),
    },
    { field: "status", fits: (_, cells) => cells.some((cell) => /^(cancell?ed|withdrawn)$/i.test(cell)) },
  ],
  baskets: [
    {
      field: "weight",
      standIns: ["shares"],
      fits: (heading, cells) =>
        !/rank|\bno\b|#|price|close|cap|code|\bid\b/i.test(heading) &&
        cells.some((cell) => isNumber(cell.replace(/%$/, ""))),
    },
    { field: "fixed", fits: (heading, cells) => /fix|\bref|cut.?off/i.test(heading) && cells.every(isDate) },
  ],
  trades: [CURRENCY],
  quotes: [CURRENCY],
  fx: [{ field: "unit", fits: numbersUnder(/unit|nominal|multipl|factor|scale|\bper\b/i) }],
};

export const unreadIn = ({ header }: Table): Heading[] =>
  header.columns.filter((column) => column.text && !column.field && !column.spare && !isChosen(column));

export function askWhether(table: Table, column: Heading, field: string, name = field.replace("_", " ")): Unsettled {
  const key = columnKeys(table.header)[column.at]!;
  return new Unsettled({
    text: `${table.file}: the column "${column.text}" is not known, and may hold the ${name}.`,
    answers: [
      { label: `It is the ${name}`, mapping: { columns: { [key]: field } } },
      { label: "Leave it out", mapping: { columns: { [key]: IGNORED } } },
    ],
  });
}

/** Whether a column changes what the figures beside it mean, in a way that no field can hold. */
function qualifiesFigures(table: Table, { at, text }: Heading, cells: readonly string[]): boolean {
  const currencyAt = table.column("currency");
  if (/(price|quot\w*).?(factor|scal|mult)/i.test(text)) return cells.some((cell) => Number(cell) !== 1);
  // Without a column of currencies, it is asked whether this is one.
  if (!hasField(table.header.columns, "currency", "unit")) return false;
  if (!/unit|scale|curr|ccy|quot/i.test(text) || /div/i.test(text) || !cells.every(isUnit)) return false;
  return table.sample.some((row) => {
    const { currency, scale } = unitOfText(row.cell(at));
    const isOther = currency && currency !== unitOfText(currencyAt(row) ?? "USD").currency;
    return scale ?? (isOther && (isMinor(currency) || /price|cap|volume|turnover/i.test(text)));
  });
}

/** Asks about a column that looks like a field which the file otherwise lacks, and notes other numbers that are not read. */
export function checkUnread(table: Table): void {
  const { kind, columns } = table.header;
  if (columns.some(({ asset, isDay }) => asset ?? isDay)) return;
  const unread = unreadIn(table);
  const cellsOf = ({ at }: Heading): string[] =>
    table.sample.flatMap((row) => (meansBlank(row.cell(at) || "-") ? [] : row.cell(at))).slice(0, CELLS_SEEN);
  const qualifier =
    (kind === "prices" || kind === "assets") && unread.find((one) => qualifiesFigures(table, one, cellsOf(one)));
  if (qualifier) {
    throw new Unsettled({
      text: `${table.file}: the column "${qualifier.text}" gives a unit that would not be applied. State it in the heading of its figures, or as the currency, such as GBp.`,
      answers: [
        { label: "Leave it out", mapping: { columns: { [columnKeys(table.header)[qualifier.at]!]: IGNORED } } },
      ],
    });
  }
  const caption =
    kind === "assets" &&
    !hasField(columns, "currency") &&
    !table.mapping.currency &&
    currencyInCaptions(table, "price");
  if (caption && powerInto(caption, "USD") !== 0)
    throw askToType("currency", `${table.file} has no column of currencies, and its title says ${caption}.`);
  for (const { field, standIns = [], fits } of SUSPECTS[kind] ?? []) {
    if (hasField(columns, field, ...standIns)) continue;
    const column = unread.find((one) => cellsOf(one).length > 0 && fits(one.text, cellsOf(one)));
    if (column) throw askWhether(table, column, field);
  }

  // A vendor's many figures need no mention.
  const isComplete =
    hasField(columns, "supply", "market_cap") && hasField(columns, "volume", "traded_value", "traded_units");
  if (kind !== "prices" || isComplete || hasField(columns, "bar")) return;
  const numbers = unread.filter(({ at }) => at > 0 && isNumber(table.sample[0]?.cell(at) ?? ""));
  if (numbers.length > 0)
    table.note(
      `the numbers under ${listed(numbers.map(({ text }) => text))} were not read. If they are needed, give --column.`,
    );
}

/** The names in --column that a file has no column of. */
export function unusedNames(table: Table): string[] {
  const isNamed =
    (name: string) =>
    ({ at, text }: Heading) =>
      [String(at + 1), text.toLowerCase()].includes(name.toLowerCase());
  return Object.keys(table.mapping.columns ?? {}).filter((name) => !table.header.columns.some(isNamed(name)));
}

/** A slip in --column would leave another column to be read in its place. */
export function requireNamedColumns(tables: readonly Table[]): void {
  const isLost = (name: string): boolean =>
    tables.every((one) => !one.mapping.columns?.[name] || unusedNames(one).includes(name));
  for (const table of tables) {
    const name = unusedNames(table).find((one) => table.mapping.columns![one] !== IGNORED && isLost(one));
    if (name)
      throw new Refusal("invalid-input", `--column names "${name}", and no file that was read has such a column.`);
  }
}
