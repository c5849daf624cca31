import { columnsOf, dataKind, FILE_KINDS, isNumeric, type FileKind } from "../../engine/market/kinds";

export const requiredIn = (kind: FileKind): readonly string[] =>
  dataKind(kind).required ?? columnsOf(kind).flatMap(({ name, isOptional }) => (isOptional ? [] : name));

export const NUMERIC_FIELDS: ReadonlySet<string | undefined> = new Set([
  ...FILE_KINDS.flatMap((kind) => columnsOf(kind).filter(isNumeric)).map(({ name }) => name),
  ..."adjusted_price market_cap traded_value traded_units dividend split bar aside value rate".split(" "),
]);

/** What files call each field. A column is also known by its own name. */
export function headingsOf(kind: FileKind): [field: string, names: string][] {
  const { headings, columns } = dataKind(kind);
  return Object.keys({ ...headings, ...columns }).map((field) => [field, headings[field] ?? field]);
}

/** The fields that a person can give to a column. */
export const fieldsOf = (kind: FileKind): string[] =>
  headingsOf(kind).flatMap(([field]) => (field === "bar" || field === "aside" ? [] : field));

/** Powers of ten, as they stand after a number or in a heading. */
export const SCALES: ReadonlyMap<string, number> = new Map(
  Object.entries({
    2: "hundreds",
    3: "k tsd thousand thousands tausend milliers miles 000 000s 1000 1000s x1000 千 тыс",
    4: "万 萬",
    5: "lakh lakhs lacs",
    6: "m mm mn mln mio mill million millions millionen millones 百万 百萬 млн",
    7: "cr crore crores",
    8: "億 亿",
    9: "b bn bil bln млрд md mds mrd billion billions milliard milliards milliarden",
    12: "t tn trillion trillions",
  }).flatMap(([power, names]) => names.split(" ").map((name) => [name, Number(power)] as const)),
);
