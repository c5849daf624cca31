import { dataKind, FILE_KINDS, type FileKind } from "../../engine/market/kinds";

const SCALE_CHOICES = { ones: "Ones", thousands: "Thousands", millions: "Millions", billions: "Billions" } as const;

/** What a file may leave open, with the answers. Each is an option of the commands and a parameter of the API. */
export const SETTINGS = {
  kind: {
    label: "Kind of file",
    choices: Object.fromEntries(FILE_KINDS.map((kind) => [kind, dataKind(kind).label])) as Record<FileKind, string>,
  },
  dates: {
    label: "Order of a date",
    choices: { "day-first": "Day first", "month-first": "Month first", "year-first": "Year first" },
  },
  decimal: { label: "Decimal mark", choices: { point: "Point: 1,234.5", comma: "Comma: 1.234,5" } },
  volume: { label: "Volume counts", choices: { money: "Money", units: "Units" } },
  cap: { label: "Market cap is in", choices: SCALE_CHOICES },
  supply: { label: "Supply is in", choices: SCALE_CHOICES },
  traded: { label: "Volume is in", choices: { ...SCALE_CHOICES, hundreds: "Hundreds" } },
  amounts: {
    label: "Amounts beside pence are in",
    choices: { major: "Pounds, or whole units", minor: "Pence, like the price" },
  },
  pairs: {
    label: "A pair such as USD/JPY gives",
    choices: { "base-first": "The second per the first", "base-last": "The first per the second" },
  },
  stamp: { label: "A row closes", choices: { "same-day": "The day it names", "day-before": "The day before" } },
  prices: {
    label: "Prices are",
    choices: { raw: "As traded", "split-adjusted": "Adjusted for splits only", adjusted: "Adjusted" },
  },
  values: { label: "Each column holds", choices: { price: "Prices", supply: "Supplies", volume: "Traded values" } },
  rates: {
    label: "Rates are",
    choices: { "per-euro": "Units per euro", "per-dollar": "Units per dollar", "in-dollars": "Dollars per unit" },
  },
  class: {
    label: "Class of new assets",
    choices: { equity: "Share", etp: "Exchange-traded product", crypto: "Digital asset" },
  },
} as const;

export type Setting = keyof typeof SETTINGS;
export type Choice<Name extends Setting> = keyof (typeof SETTINGS)[Name]["choices"];

/** Those that take any text. */
export const TEXT_SETTINGS = {
  asset: { label: "Asset", example: "ID" },
  currency: { label: "Currency of new assets", example: "CODE" },
  series: { label: "Name of the basket or index", example: "NAME" },
  date: { label: "Date of a snapshot", example: "YYYY-MM-DD" },
  unit: { label: "Unit of the file's prices", example: "GBX" },
  pair: { label: "Currency pair", example: "EURUSD" },
  zone: { label: "Time zone", example: "Europe/Berlin" },
  sheet: { label: "Sheet", example: "NAME" },
  encoding: { label: "Encoding", example: "windows-1251" },
} as const;
export type TextSetting = keyof typeof TEXT_SETTINGS;

export const IGNORED = "ignore";

/** How to read a file. Whatever is left out is worked out from the file, or asked. */
export type Mapping = { [Name in Setting]?: Choice<Name> } & { [Name in TextSetting]?: string } & {
  /** The field that a column holds, or "ignore", by its heading or its number. */
  columns?: Readonly<Record<string, string>>;
  /** The id that a ticker stands for, where its dates do not say, or that a second spelling stands for. */
  tickers?: Readonly<Record<string, string>>;
};

export function mergeMappings(under: Mapping, over: Mapping): Mapping {
  const given = Object.fromEntries(Object.entries(over).filter(([, value]) => value !== undefined));
  const [columns, tickers] = [
    { ...under.columns, ...over.columns },
    { ...under.tickers, ...over.tickers },
  ];
  return { ...under, ...given, columns, tickers };
}
