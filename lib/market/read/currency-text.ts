import { MINOR_UNITS, majorUnitOf, minorPlacesOf } from "../../engine/market/currencies";

// A label is what a file says its money is: a code such as GBP or GBX, or a word such as "$" that could be several.

/** The currencies that are recognised beside a number or in a heading. Other codes are too often words or tickers. */
export const CURRENCY_CODES: ReadonlySet<string> = new Set(
  `USD EUR GBP CHF JPY CAD AUD NZD HKD SGD CNY CNH KRW INR SEK NOK DKK ISK PLN CZK HUF RON BRL MXN CLP ZAR TRY RUB ILS
  TWD THB IDR MYR PHP VND PKR AED SAR QAR KWD EGP NGN`.split(/\s+/),
);
const DOLLAR_COINS = /^(USDT|USDC|BUSD|FDUSD|TUSD)$/;
const SEVERAL: Readonly<Record<string, string>> = {
  $: "USD CAD AUD NZD HKD SGD TWD MXN CLP ARS COP",
  "¥": "JPY CNY CNH",
  kr: "SEK NOK DKK ISK",
  Rs: "INR PKR LKR NPR MUR",
  cents: "USD EUR ZAR AUD CAD NZD SGD HKD MYR INR SEK NOK DKK THB",
};
/** A small last letter marks the minor unit. */
const SMALL_LETTERS = new Map(
  Object.entries({
    GBX: "GBp",
    ZAC: "ZAc ZAr",
    ILA: "ILa ILs",
    USX: "USc USd",
    EUX: "EUc EUr",
    KWF: "KWf KWd",
  }).flatMap(([code, spellings]) => spellings.split(" ").map((spelling) => [spelling, code])),
);
const WORDS = new Map(
  Object.entries({
    $: "$ dollar dollars",
    USD: "us$ $us",
    CAD: "c$ ca$",
    AUD: "a$ au$",
    HKD: "hk$",
    NZD: "nz$",
    MXN: "mx$",
    BRL: "r$",
    SGD: "s$",
    TWD: "nt$",
    EUR: "€ euro euros",
    GBP: "£ pound pounds sterling stg",
    GBX: "p pence penny gbpence",
    cents: "¢ c ct cts cent cents sen paise öre øre satang",
    ILA: "agorot agora",
    ILS: "₪ nis shekel shekels",
    KWF: "fils",
    "¥": "¥",
    JPY: "yen 円",
    CNY: "yuan rmb renminbi 元",
    KRW: "₩ won 원",
    kr: "kr krona kronor krone kroner",
    Rs: "rs rupee rupees",
    INR: "₹",
    IDR: "rp rupiah",
    CHF: "fr sfr franc francs franken",
    ZAR: "rand",
    PLN: "zł zloty",
    RUB: "₽ руб",
    TRY: "₺",
    THB: "฿ baht",
  }).flatMap(([label, words]) => words.split(" ").map((word) => [word, label])),
);

/** The label of one word or sign, such as "GBp", "pence" or "€". */
export function currencyOfWord(word: string): string | undefined {
  const code = word.toUpperCase();
  if (DOLLAR_COINS.test(code)) return "USD";
  // "AUd" is cents too, and has no code.
  if (/^[A-Z]{2}[a-z]$/.test(word) && CURRENCY_CODES.has(code)) return SMALL_LETTERS.get(word) ?? `${code} cents`;
  if (CURRENCY_CODES.has(code) || code in MINOR_UNITS) return code;
  return SMALL_LETTERS.get(word) ?? WORDS.get(word.toLowerCase()) ?? (/^\p{Sc}$/u.test(word) ? word : undefined);
}

const nameKey = (name: string): string =>
  name
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^a-z]|s\b/g, "");
let codesByName: Map<string, string> | undefined;

function codeOfName(name: string): string | undefined {
  if (!codesByName) {
    const names = new Intl.DisplayNames("en", { type: "currency" });
    const others = { "United States dollar": "USD", "pound sterling": "GBP", "British pound sterling": "GBP" };
    const all = [...[...CURRENCY_CODES].map((code) => [names.of(code)!, code]), ...Object.entries(others)];
    codesByName = new Map(all.map(([text, code]) => [nameKey(text!.replace("US ", "U ")), code!]));
  }
  return codesByName.get(nameKey(name.replace(/^U\.? ?S\.? /i, "U ")));
}

function partsOf(label: string): { currencies: string[]; places: number } {
  const currencies = SEVERAL[label]?.split(" ") ?? [majorUnitOf(label.replace(/ cents$/, ""))];
  return { currencies, places: label.endsWith("cents") ? 2 : minorPlacesOf(label) };
}

export const isMinor = (label: string): boolean => partsOf(label).places > 0;
export const isCurrencyCode = (label: string): boolean => /^[A-Z]{3}$/.test(label);

/** What two labels say together, as "cents" and ZAR say ZAC. Nothing, if they are of different currencies. */
export function combined(first: string, second: string): string | undefined {
  const shared = partsOf(first).currencies.filter((code) => partsOf(second).currencies.includes(code));
  if (shared.length !== 1) return shared.length === 0 ? undefined : isMinor(second) ? second : first;
  if (!isMinor(first) && !isMinor(second)) return shared[0];
  return Object.keys(MINOR_UNITS).find((code) => majorUnitOf(code) === shared[0]) ?? `${shared[0]} cents`;
}

/** The label of a text that is a currency and nothing else: any code, a sign, or a name such as "US Dollar". */
export function currencyNamed(written: string): string | undefined {
  const text = written.normalize("NFKC").trim().replace(/\.$/, "");
  const word = currencyOfWord(text) ?? (/^[a-z]{3}$/i.test(text) ? text.toUpperCase() : undefined);
  if (word || !/\s/.test(text) || /\d/.test(text) || text.length > 40) return word;
  const [, name = "", last = ""] = /^(.*\S)\s+(\S+)$/.exec(text) ?? [];
  const [first, second] = [/^u\.?s\.?$/i.test(name) ? "USD" : currencyOfWord(name), currencyOfWord(last)];
  return codeOfName(text) ?? (first && second && combined(first, second));
}

/** The power of ten that turns an amount in `label` into `currency`. Nothing, if that would take an exchange rate. */
export function powerInto(label: string, currency: string): number | undefined {
  return combined(label, currency) ? partsOf(currency).places - partsOf(label).places : undefined;
}
