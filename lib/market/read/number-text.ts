import { Decimal, type DecimalText } from "../../core/numbers/decimal";
import { combined, currencyOfWord } from "./currency-text";
import type { Choice } from "./mapping";
import { SCALES } from "./words";

export type Style = Choice<"decimal">;

const BLANK = /^(null|none|nil|nan|nat|<na>|#?n[./]?[adv]\.?|#n\/a .*|k\.a\.|\\n|\.|[-–—]{1,3}|\p{Sc} ?-)$/iu;
const GROUPED_WITH_SPACES = /^\d{1,3}([\s'’]\d{3})+([.,]\d+)?$/;
const PARTS =
  /^([+-]?)([^\d.,+-]{0,6}|(?:Rs|S?Fr|kr)\. ?)([+-]?)([\d.,](?:[\d.,\s'’]*\d)?(?:[.,](?![a-z]))?(?:e[+-]?\d{1,3})?)\s*([^\d]{0,16})$/i;
const STYLES: Record<Style, RegExp> = {
  // The third form is the Indian one: 1,23,45,678.
  point: /^((\d+|[1-9]\d{0,2}(,\d{3})+|[1-9]\d?(,\d\d)+,\d{3})(\.\d*)?|\.\d+)(e[+-]?\d{1,3})?$/i,
  comma: /^((\d+|[1-9]\d{0,2}(\.\d{3})+)(,\d*)?|,\d+)(e[+-]?\d{1,3})?$/i,
};

/** A number as it was written, apart from what stood around it. */
export interface NumberText {
  readonly digits: string;
  readonly isNegative: boolean;
  /** The power of ten that a letter such as K or M stands for. */
  readonly scale?: number;
  readonly currency?: string;
  /** The decimal marks with which it can be read. */
  readonly styles: readonly Style[];
}

/** True for the ways in which spreadsheets and scripts write "no value". */
export const meansBlank = (cell: string): boolean => BLANK.test(cell);

/** Takes a cell such as "$1,234.5" or "24,8 Mio. €" apart. Any other word beside the digits makes it no number. */
export function splitNumber(cell: string): NumberText | undefined {
  let text = cell
    .normalize("NFKC")
    .replace(/[−–]/, "-")
    .replace(/^'|^="(.*)"$|\p{Cf}/gu, "$1");
  if (/^\(.*\)$/.test(text)) text = `-${text.slice(1, -1)}`;
  const [, sign = "", before = "", innerSign = "", written, after = ""] = PARTS.exec(text) ?? [];
  if (!written || (sign && innerSign)) return undefined;

  let scale: number | undefined;
  let currency: string | undefined;
  const signs = /(?:US|CA?|AU?|HK|NZ|MX|NT|R|S)?\p{Sc}(?:US)?|[^\s.\p{Sc}]+/gu;
  for (const [side, part] of [before, after].entries()) {
    for (const token of part.match(signs) ?? []) {
      // "800p" is a price, and "P800" or "8C" a name.
      const label = /^\p{Lu}$/u.test(token) || (side === 0 && /^[pc]$/.test(token)) ? undefined : currencyOfWord(token);
      if (label) currency = (currency && combined(currency, label)) ?? label;
      else if (side === 1 && scale === undefined && SCALES.has(token.toLowerCase()))
        scale = SCALES.get(token.toLowerCase());
      else return undefined;
    }
  }
  const digits = GROUPED_WITH_SPACES.test(written) ? written.replace(/[\s'’]/g, "") : written;
  const styles = (["point", "comma"] as const).filter((style) => STYLES[style].test(digits));
  return styles.length > 0 ? { digits, isNegative: sign + innerSign === "-", scale, currency, styles } : undefined;
}

/** Moves the decimal point, exactly. */
export const scaled = (value: DecimalText, power: number): DecimalText => new Decimal(`${value}e${power}`).toFixed();

export function plainNumber({ digits, isNegative, scale }: NumberText, style: Style): DecimalText {
  const pointed = style === "comma" ? digits.replaceAll(".", "").replace(",", ".") : digits.replaceAll(",", "");
  const plain = new Decimal(`${isNegative ? "-" : ""}${pointed}`).toFixed();
  return scale ? scaled(plain, scale) : plain;
}
