import { groupBy } from "../../core/collections";
import { Refusal } from "../../core/errors";
import { dataKind, type FileKind } from "../../engine/market/kinds";
import { keyOf, meaningOf, unitIn, type Meaning } from "./headings";
import { IGNORED, type Mapping } from "./mapping";
import { IDENTIFIERS } from "./tickers";
import { fieldsOf, requiredIn } from "./words";

const CHOSEN = -1;
const VOLUME_OF_A_COIN = /^vol(?:ume|umen)?[\s_.(]+([a-z\d]{2,10})\)?$/i;

/** A column. It has a `field` if it is read. */
export interface Heading extends Partial<Meaning> {
  readonly at: number;
  readonly text: string;
  /** Set where each asset has columns of its own. */
  readonly asset?: string;
  /** Set where each day has a column: its heading is the date. */
  readonly isDay?: boolean;
  /** The field that it names, where another column is read for that. */
  readonly spare?: string;
  /** It has the same name as the column that is read for its field. */
  readonly isTwin?: boolean;
}

export const isChosen = ({ rank }: Heading): boolean => rank === CHOSEN;
export const hasField = (columns: readonly Heading[], ...fields: string[]): boolean =>
  columns.some(({ field }) => field !== undefined && fields.includes(field));

/** The field that a person gave to a column, by its number or its heading. */
function chosenField({ columns = {} }: Mapping, text: string, at: number): string | undefined {
  const entries = Object.entries(columns);
  const found =
    entries.findLast(([name]) => name === String(at + 1)) ??
    entries.findLast(([name]) => text && name.toLowerCase() === text.toLowerCase());
  return found?.[1];
}

export function checkChosenFields({ columns = {} }: Mapping, kinds: readonly FileKind[]): void {
  const fields = new Set([...kinds.flatMap(fieldsOf), IGNORED]);
  const odd = Object.values(columns).find((field) => !fields.has(field));
  if (odd !== undefined)
    throw new Refusal("invalid-input", `There is no field "${odd}". Expected one of ${[...fields].join(", ")}.`);
}

function meaningIn(kind: FileKind, text: string): Meaning | undefined {
  const meaning = meaningOf(kind, text);
  if (kind !== "prices") return meaning;
  if (meaning?.field === "volume" && meaning.currency) return { ...meaning, field: "traded_value" };
  // In brackets, small letters or digits are a unit that is not known.
  const isOfCoin = !meaning && VOLUME_OF_A_COIN.test(text) && !/\((?!shares|units|shs|stk|lots)[a-z\d]+\)/.test(text);
  return isOfCoin ? { field: "traded_units", word: keyOf(text), rank: Infinity } : meaning;
}

/** What each cell would mean as a heading, before it is decided which of them are read. */
export function nameColumns(kind: FileKind, cells: readonly string[], mapping: Mapping): Heading[] {
  return cells.map((text, at) => {
    const [meaning, chosen] = [meaningIn(kind, text), chosenField(mapping, text, at)];
    if (!chosen) return { at, text, ...meaning };
    if (!fieldsOf(kind).includes(chosen)) return { at, text, rank: CHOSEN };
    return { at, text, ...(meaning ?? unitIn(text)), field: chosen, rank: CHOSEN, isWeak: false };
  });
}

/** Leaves one column for each field of each asset: the one with the surest name. */
export function keepSurest(columns: readonly Heading[]): Heading[] {
  const kept = [...columns];
  const read = columns.filter(({ field }) => field && field !== "bar" && field !== "aside");
  for (const rivals of groupBy(read, ({ asset = "", field }) => `${field} ${asset}`).values()) {
    const [best, ...rest] = rivals.toSorted((a, b) => (a.rank === b.rank ? 0 : a.rank! - b.rank!));
    for (const one of rest) {
      // A pair has the volume of its coin, and then of the coin that it is priced in.
      const isQuote = one.rank === Infinity && best!.rank === Infinity && !hasField(kept, "traded_value");
      const isTwin = one.rank === best!.rank && one.rank !== Infinity;
      kept[one.at] = isQuote
        ? { ...one, field: "traded_value", currency: VOLUME_OF_A_COIN.exec(one.text)![1]!.toUpperCase() }
        : { ...one, field: undefined, spare: one.field, isTwin };
    }
  }
  return kept;
}

const STAND_INS: Readonly<Record<string, readonly string[]>> = {
  asset: ["ticker", ...IDENTIFIERS],
  price: ["adjusted_price"],
  usd: ["rate"],
  currency: ["pair"],
  time: ["date"],
};

/** The fields that a file of this kind needs, and lacks. Which asset it is about can also be said apart. */
export function missingFields(kind: FileKind, columns: readonly Heading[], mapping: Mapping): string[] {
  const { values } = mapping;
  // Beside columns that are not known, "Dividends" may be part of a file of prices.
  const namesEvent =
    hasField(columns, "dividend", "split") &&
    !hasField(columns, "ratio", "amount") &&
    (mapping.kind === "events" ||
      columns.every(({ field, spare, text }) => field ?? spare ?? (!text || /date/i.test(text))));
  if (kind === "assets") return hasField(columns, "asset", "ticker", "isin", "ric") ? [] : ["asset"];
  const isOnlyEvents = columns.every(({ field, text }) => !text || /^(date|asset|ticker|dividend|split)$/.test(field!));
  const needsNoPrice =
    kind === "prices" &&
    ((isOnlyEvents && hasField(columns, "dividend", "split")) ||
      (values && values !== "price" && hasField(columns, "supply", "volume", "traded_value")));
  return requiredIn(kind).filter(
    (field) =>
      field !== dataKind(kind).series &&
      // A list of one asset is no list, so that cannot be said apart.
      (field !== "asset" || kind === "baskets") &&
      !(field === "event" && namesEvent) &&
      !(field === "price" && needsNoPrice) &&
      !hasField(columns, field, ...(kind === "trades" && field === "price" ? [] : (STAND_INS[field] ?? []))),
  );
}
