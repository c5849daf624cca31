import { getOrAdd } from "../../core/collections";
import type { FileKind } from "../../engine/market/kinds";
import { combined, currencyOfWord } from "./currency-text";
import { headingsOf, SCALES } from "./words";

const FILLERS = new Set(["in", "en", "de", "of", "24h", "us", "utc", "gmt", "ms", "x", "株", "股"]);
const PER_MANY = /(?:\b(?:per|je|pro|par|por) ?|\/ ?)1((?:[,.]?0){2,})(?!\d)(?: (?:shares|units|nominal))?/i;
const TOKEN = /(?:US|CA?|AU?|HK|NZ|MX|NT|R|S)?\p{Sc}|[\p{L}\p{M}\d]+/gu;
const LONGEST_HEADING = 100;

/** What a heading or a row of units says of the numbers under it. */
export interface Unit {
  /** The power of ten. */
  readonly scale?: number;
  /** A label, as in currency-text.ts. */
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
    for (const [field, names] of headingsOf(kind)) {
      for (const [rank, name] of names.split(/,\s+/).entries()) {
        const meaning = { field, word: keyOf(name), rank, isWeak: name.startsWith("?") };
        getOrAdd(dictionary, name.includes("%") ? `%${meaning.word}` : meaning.word, () => meaning);
        if (name.includes("%")) continue;
        getOrAdd(dictionary, keyOf(name.replace(/ (in|en|de|of) /g, "")), () => meaning);
        getOrAdd(dictionary, keyOf(name.replace(/[äöü]/g, "$&e")), () => meaning);
        if (/\P{ASCII}/u.test(name) && plainLettersOf(name))
          getOrAdd(dictionary, `~${plainLettersOf(name)}`, () => meaning);
      }
    }
    return dictionary;
  });
}

/** Takes the currency and the scale out of a text such as "Market cap (USD m)". */
export function splitUnit(text: string): Unit & { readonly rest: string } {
  const [per = "", zeros] = PER_MANY.exec(text) ?? [];
  const spaced = text
    .replace(per, " ")
    .replace(/(\b(per|je|pro) |\/ ?)(share|unit|coin|aktie|stück)\b/i, " ")
    .replace(/(?<!\d)1[,.]000\b/, "1000")
    .replace(/(百[万萬]|[千万萬億亿])(?=[円元株股)）])/, " $1 ")
    .replace(/(?<=[a-z])(?=[A-Z])|(?<=[a-z]{3})(?=(usd|eur)$)|(?<=\b[A-Z]{3})(?=(k|mm?|mn|bn)\b)/g, " ")
    .replace(/\b([TM])(?=(EUR|CHF|SEK|NOK|DKK)\b)/, (letter) => (letter === "T" ? "k " : "m "));
  let scale = zeros ? -zeros.replace(/\D/g, "").length : undefined;
  let currency: string | undefined;
  const rest = (spaced.normalize("NFKC").match(TOKEN) ?? []).filter((token) => {
    // P and C are tickers.
    const label = /^[A-Z]{1,2}$/.test(token) ? undefined : currencyOfWord(token);
    const both = label && currency ? combined(currency, label) : label;
    if (SCALES.has(folded(token))) scale = (zeros ? scale! : 0) + SCALES.get(folded(token))!;
    else if (both) currency = both;
    // "Close_x" is no multiple.
    else return !FILLERS.has(folded(token)) || (token === "x" && !/\d/.test(text));
    return false;
  });
  return { scale, currency, rest: folded(rest.join("")) };
}

/** The unit in a heading that is otherwise not known. "Series B" is no billion, and "Russell 1000" no thousand. */
export function unitIn(heading: string): Unit {
  const parts =
    heading.match(/[([][^)\]]*[)\]]|\b(in|per) .*|(?<![a-z])(thousands?|[mb]illions?|mio|mn|bn|000s)(?![a-z])/gi) ?? [];
  const units = parts.map(splitUnit).filter(({ rest }) => !rest);
  return {
    scale: units.find(({ scale }) => scale)?.scale,
    currency: units.find(({ currency }) => currency)?.currency ?? splitUnit(heading).currency,
  };
}

/** "VOD (GBp)" is the asset VOD. */
export function splitName(heading: string): Unit & { readonly asset: string } {
  const [, asset, inside, after] = /^(.+?) ?(?:[([]([^)\]]+)[)\]]| (in .+|GB[pX]|ZAc))$/.exec(heading) ?? [];
  const { rest, ...unit } = splitUnit(inside ?? after ?? "?");
  const isUnit = asset && !rest && (unit.currency || (unit.scale && !/^[A-Z]$/.test(inside ?? "")));
  return isUnit ? { ...unit, asset } : { asset: heading };
}

/** The field that a heading names in a file of this kind. */
export function meaningOf(kind: FileKind, heading: string): Meaning | undefined {
  if (!heading || heading.length > LONGEST_HEADING) return undefined;
  const dictionary = dictionaryOf(kind);
  if (/%|^\+\/-/.test(heading)) return dictionary.get(`%${keyOf(heading)}`) ?? dictionary.get("change");
  const text = heading.replace(/^\d[ab]?\. /, "");
  const { rest, ...unit } = splitUnit(text);
  const whole = dictionary.get(keyOf(text));
  if (whole) return /\p{Sc}/u.test(text) ? { ...whole, currency: unit.currency } : whole;
  const garbled = /\P{ASCII}/u.test(text) && dictionary.get(`~${plainLettersOf(text)}`);
  if (garbled) return garbled;
  const qualified = dictionary.get(rest) ?? dictionary.get(splitUnit(text.replace(/\((?:units?|raw|eod)\)/i, "")).rest);
  // The T of "Close_T" is a ticker.
  const isOfAsset =
    qualified?.field.endsWith("price") && !unit.currency && /(?<![A-Za-z])[KMBT](?![A-Za-z])/.test(text);
  if (kind === "fx" && !rest && unit.currency === "USD" && /\bper\b/i.test(text))
    return { ...dictionary.get("usd")!, ...unit };
  if (kind === "fx" && /^(rate|units?)?per$/.test(rest) && unit.currency)
    return { ...dictionary.get("rate")!, ...unit };
  // "Shares" could be many things, and "Shares (m)" hardly.
  const isSure = !qualified?.isWeak || (unit.scale! > 0 && /^(supply|market_cap)$/.test(qualified.field));
  return qualified && isSure && !isOfAsset ? { ...qualified, ...unit } : undefined;
}

/** A heading that names both an asset and a field, such as "AAPL.Close" or "('Close', 'AAPL')". */
export function splitHeading(heading: string): (Meaning & { asset: string }) | undefined {
  if (heading.length > LONGEST_HEADING) return undefined;
  const { asset: text, ...unit } = splitName(heading.replace(/^\('(.*)', '(.*)'\)$/, "$1|$2"));
  const cuts = [...text.matchAll(/[\s._:|/(-]+/g)].map(({ 0: gap, index }) => [
    text.slice(0, index),
    text.slice(index + gap.length).replace(/\)$/, ""),
  ]);
  // The longest name of a field wins, so "Adj Close" is tried before "Close".
  for (const [asset = "", name = ""] of [...cuts, ...cuts.map((cut) => cut.toReversed()).reverse()]) {
    const meaning = dictionaryOf("prices").get(keyOf(name));
    if (meaning && !meaning.isWeak && asset) return { ...meaning, ...unit, asset };
  }
  return undefined;
}
