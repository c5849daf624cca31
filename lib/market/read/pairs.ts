import { majorUnitOf, minorPlacesOf } from "../../engine/market/currencies";
import { CURRENCY_CODES, currencyNamed, isCurrencyCode } from "./currency-text";
import { stemOf } from "./file-names";

/** A currency, or a round number of it: pence are a hundredth of GBP, and "100 JPY" is a hundred of JPY. */
export interface Lot {
  readonly currency: string;
  /** The power of ten. */
  readonly power: number;
  /** Its number was written out. */
  readonly isCounted?: boolean;
}

/** A rate is the price of `base` in `quote`. */
export interface Pair {
  readonly base: Lot;
  readonly quote: Lot;
  /** Its name says "per", so it cannot be meant the other way round. */
  readonly isExplicit?: boolean;
}

const COUNT = /(?:\bper |\bx)?[([]? ?(?:per )?(?<!\d)1((?:[,. ]?0)*)(?!\d)(?: units?)?[)\]]?/i;
const AROUND_A_PAIR = /^(?:FX[:_]|C:)|(?:=X|=|\.FOREX| Curncy|[ ._](?:close|rate|spot|mid))$/gi;
const currencies = new Set(Intl.supportedValuesOf("currency"));

/** Such as "JPY", "Japanese yen", "GBp", "100 JPY" or "JPY (per 100)". */
export function lotNamed(text: string): Lot | undefined {
  const [count = "", zeros = ""] = COUNT.exec(text) ?? [];
  const label = currencyNamed(text.replace(count, " "));
  const code = label === "$" ? "USD" : label;
  if (!code || !isCurrencyCode(code)) return undefined;
  const power = zeros.replace(/\D/g, "").length;
  return { currency: majorUnitOf(code), power: power - minorPlacesOf(code), isCounted: power > 0 };
}

/** Such as EURUSD, USD/JPY, EURUSD=X, JPY=X or "USD per 100 JPY". */
export function pairNamed(written: string): Pair | undefined {
  if (written.length > 60) return undefined;
  const text = written.replace(/^([A-Z]{3})=X$/, "USD$1").replace(AROUND_A_PAIR, "");
  const [, quoted, per] = /^(.+?) (?:per|je|pro) (.*[a-z].*)$/i.exec(text) ?? [];
  const [, first = per, second = quoted] = per
    ? []
    : (/^(.+?) ?(?:[/_.-]| to ) ?(.+)$/i.exec(text) ?? /^([a-z]{3}) ?([a-z]{3})$/i.exec(text) ?? []);
  const [base, quote] = [first, second].map((side) => (side ? lotNamed(side) : undefined));
  if (!base || !quote || base.currency === quote.currency) return undefined;
  const codes = [base.currency, quote.currency];
  const isReal = codes.every(
    (code) => (currencies.has(code) && !/^XA[UG]|^XP[DT]/.test(code)) || CURRENCY_CODES.has(code),
  );
  return isReal && codes.some((code) => CURRENCY_CODES.has(code)) ? { base, quote, isExplicit: !!per } : undefined;
}

/** The pair in a name such as "EURUSD=X.csv", "fx-usdjpy-2025.csv" or "EUR_GBP Historical Data.csv". */
export function pairInName(file: string): string | undefined {
  const found = stemOf(file).matchAll(/(?<![a-z])(?=([a-z]{3}[-_. ]?[a-z]{3}|[A-Z]{3}=X)(?![a-z]))/gi);
  return [...found].map(([, name]) => name!).find(pairNamed);
}
