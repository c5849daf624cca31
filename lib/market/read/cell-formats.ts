import { MS_PER_DAY } from "../../core/time/day";
import { currencyOfWord } from "./currency-text";

/** What a workbook's format adds to the meaning of a number. How it rounds or groups the digits does not count. */
export interface CellFormat {
  readonly isDate?: boolean;
  /** A code such as 0388 is padded with zeros to this many digits. */
  readonly width?: number;
  /** A code's exchange, such as ".HK", or an amount's currency. */
  readonly suffix?: string;
}

const LITERAL = /"([^"]*)"|\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|\\(.)|[_*].|(\p{Sc})/gu;

export function formatOf(id: number, code: string | undefined): CellFormat {
  if (code === undefined) return { isDate: (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 58) };
  const pattern = code.replace(LITERAL, "");
  if (/[ydh]|mm/i.test(pattern) && !/#|^0/.test(pattern)) return { isDate: true };
  const literals = [...code.split(";")[0]!.matchAll(LITERAL)]
    .flatMap((found) => found.slice(1))
    .join("")
    .trim();
  if (/^00+$/.test(pattern) && /^([. ][A-Z]+)?$/.test(literals)) return { width: pattern.length, suffix: literals };
  // A dollar sign is what the button for money gives, whatever the currency.
  return literals !== "$" && currencyOfWord(literals) ? { suffix: ` ${literals}` } : {};
}

function spellNumber(stored: string): string {
  if (!Number.isFinite(Number(stored)) || stored.replace(/e.*|\D/gi, "").replace(/^0+/, "").length > 17) return stored;
  // A spreadsheet stores the float nearest to what was typed, and the shortest spelling of that float is what was typed.
  const typed = String(Number(stored));
  // A fourth decimal keeps the point from being taken for a thousands mark.
  return /^-?\d{1,3}\.\d{3}$/.test(typed) ? `${typed}0` : typed;
}

function spellDate(stored: string, serialOf1970: number): string {
  const moment = new Date(Math.round((Number(stored) - serialOf1970) * MS_PER_DAY));
  if (Number.isNaN(moment.getTime())) return stored;
  const text = moment.toISOString().slice(0, -1);
  return Number(stored) < 1 ? text.slice(11) : text.replace("T00:00:00.000", "");
}

/** A number or a date, as a market folder would spell it. */
export function spellCell(stored: string, format: CellFormat | undefined, serialOf1970: number): string {
  const { isDate, width, suffix = "" } = format ?? {};
  if (isDate) return spellDate(stored, serialOf1970);
  const number = spellNumber(stored);
  return width && !/^\d+$/.test(number) ? number : number.padStart(width ?? 0, "0") + suffix;
}
