import { getOrAdd } from "../../engine/collections";
import type { FileKind } from "./mapping";
import { CURRENCY_CODES, CURRENCY_SIGNS, SCALES, WORDS } from "./words";

const FILLERS = new Set(["in", "en", "de", "of", "24h", "us", "utc", "gmt", "ms", "euro", "euros"]);
const LONGEST_HEADING = 100;

/** What a heading or a row of units says of the numbers under it. */
export interface Unit {
  /** The power of ten. */
  readonly scale?: number;
  readonly currency?: string;
}

export interface Meaning extends Unit {
  readonly field: string;
  /** The name that was recognised, in lower case and without spaces. */
  readonly word: string;
  /** Of several columns for one field, the lowest is read. */
  readonly rank: number;
  readonly isWeak?: boolean;
}

export const folded = (text: string): string =>
  text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase().replaceAll("ß", "ss");
export const keyOf = (text: string): string => folded(text).replace(/[^\p{L}\d]/gu, "");
// In the wrong code page every accented letter is garbled, and the rest still tells.
const plainLettersOf = (text: string): string =>
  text
    .normalize()
    .toLowerCase()
    .replace(/[^a-z\d]/g, "");

const dictionaries = new Map<FileKind, Map<string, Meaning>>();

function dictionaryOf(kind: FileKind): Map<string, Meaning> {
  return getOrAdd(dictionaries, kind, () => {
    const dictionary = new Map<string, Meaning>();
    for (const [field, names] of Object.entries<string>(WORDS[kind])) {
      for (const [rank, name] of names.split(/,\s+/).entries()) {
        const meaning = { field, word: keyOf(name), rank, isWeak: name.startsWith("?") };
        getOrAdd(dictionary, meaning.word, () => meaning);
        getOrAdd(dictionary, keyOf(name.replace(/[äöü]/g, "$&e")), () => meaning);
        if (/\P{ASCII}/u.test(name)) getOrAdd(dictionary, `~${plainLettersOf(name)}`, () => meaning);
      }
    }
    return dictionary;
  });
}

/** Takes the currency and the scale out of a text such as "Market cap (USD m)". */
export function splitUnit(text: string): Unit & { readonly rest: string } {
  const spaced = text.replace(/GBp|\bpence\b/, "GBX").replace(/(?<=[a-z])(?=[A-Z])|(?<=[a-z]{3})(?=(usd|eur)$)/g, " ");
  let scale: number | undefined;
  let currency = Object.entries(CURRENCY_SIGNS).find(([sign]) => text.includes(sign))?.[1];
  const rest = (folded(spaced).match(/[\p{L}\d]+/gu) ?? []).filter((token) => {
    if (SCALES.has(token)) scale = SCALES.get(token);
    else if (CURRENCY_CODES.has(token.toUpperCase())) currency = token.toUpperCase();
    else return !FILLERS.has(token);
    return false;
  });
  return { scale, currency, rest: rest.join("") };
}

/** The field that a heading names in a file of this kind. */
export function meaningOf(kind: FileKind, heading: string): Meaning | undefined {
  if (!heading || heading.length > LONGEST_HEADING) return undefined;
  const dictionary = dictionaryOf(kind);
  if (/%|^\+\/-/.test(heading)) return dictionary.get("change");
  const text = heading.replace(/^\d[ab]?\. /, "");
  const { rest, ...unit } = splitUnit(text);
  const whole = dictionary.get(keyOf(text));
  if (whole) return /\p{Sc}/u.test(text) ? { ...whole, currency: unit.currency } : whole;
  const garbled = /\P{ASCII}/u.test(text) && dictionary.get(`~${plainLettersOf(text)}`);
  if (garbled) return garbled;
  const qualified = dictionary.get(rest) ?? dictionary.get(splitUnit(text.replace(/\((?:units?|raw|eod)\)/i, "")).rest);
  return qualified && !qualified.isWeak ? { ...qualified, ...unit } : undefined;
}

/** A heading that names both an asset and a field, such as "AAPL.Close" or "('Close', 'AAPL')". */
export function splitHeading(heading: string): (Meaning & { asset: string }) | undefined {
  if (heading.length > LONGEST_HEADING) return undefined;
  const text = heading.replace(/^\('(.*)', '(.*)'\)$/, "$1|$2");
  const cuts = [...text.matchAll(/[\s._:|/(-]+/g)].map(({ 0: gap, index }) => [
    text.slice(0, index),
    text.slice(index + gap.length).replace(/\)$/, ""),
  ]);
  // The longest name of a field wins, so "Adj Close" is tried before "Close".
  for (const [asset = "", name = ""] of [...cuts, ...cuts.map((cut) => cut.toReversed()).reverse()]) {
    const meaning = dictionaryOf("prices").get(keyOf(name));
    if (meaning && !meaning.isWeak && asset) return { ...meaning, asset };
  }
  return undefined;
}
