import { isDay, MONTH_NAMES, type Day } from "../../core/time/day";
import { folded } from "./headings";
import type { Choice } from "./mapping";
import { splitNumber, plainNumber } from "./number-text";

export type Order = Choice<"dates">;

const LONGEST_DATE = 80;
const CLOCK =
  /(?:T|,? +(?:at |um |à )?)([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:[.,](\d+))?)?(?: ?([AP])\.?M\.?)?(?: ?(Z|UTC|GMT)?(?: ?([+-])([01]?\d|2[0-3])(?::?([0-5]\d))?)?)(?: [a-z]{2,4}| ?[([].*[)\]])?$/i;
const MONTHS = [
  MONTH_NAMES.join(" "),
  "januar februar marz april mai juni juli august september oktober november dezember",
  "janner feber mrz",
  "janvier fevrier mars avril mai juin juillet aout septembre octobre novembre decembre",
  "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre",
].map((names) => names.toLowerCase().split(" "));
const WEEKDAY = /^(mo|tu|we|th|fr|sa|su|di|mi|do|so|lu|ma|me|je|ve|ju|vi)[a-z]{0,7}$/;
const FILLER = /^(de|del|of|st|nd|rd|th|er)$/;

/** A date and a time as they were written. */
export interface Stamp {
  /** What it means in each order in which it is a date. A date with one reading has it in all three. */
  readonly days: Readonly<Partial<Record<Order, Day>>>;
  /** How it was written, where that leaves the order open. */
  readonly open?: { readonly hasPoints: boolean; readonly first: string; readonly last: string };
  /** "16:00:00". */
  readonly clock?: string;
  /** The digits after the second. */
  readonly fraction?: string;
  /** Minutes ahead of UTC. */
  readonly offset?: number;
}

function dayFrom(year: string, month: string | number, date: string): Day | undefined {
  if (![2, 4].includes(year.length) || date.length > 2) return undefined;
  const century = year.length === 4 ? "" : Number(year) < 50 ? "20" : "19";
  const day = `${century}${year}-${String(month).padStart(2, "0")}-${date.padStart(2, "0")}`;
  return isDay(day) ? day : undefined;
}

function monthNamed(name: string): number {
  const found = new Set(MONTHS.map((names) => names.findIndex((one) => one.startsWith(name)) + 1).filter(Boolean));
  return name.length >= 3 && found.size === 1 ? [...found][0]! : 0;
}

export const certain = (day: Day): Stamp["days"] => ({ "day-first": day, "month-first": day, "year-first": day });

function splitDate(written: string): Pick<Stamp, "days" | "open"> | undefined {
  const text = folded(written)
    .replace(/^(\d{4})(\d\d)(\d\d)([.,]0+)?$/, "$1-$2-$3")
    .replace(/[年月日]/g, "-");
  if (/[^a-z\d\s.,/'–-]/.test(text)) return undefined;
  const tokens = (text.match(/[a-z]+|\d+/g) ?? []).filter((token) => !FILLER.test(token));
  if (tokens.length === 4 && WEEKDAY.test(tokens[0]!)) tokens.shift();
  if (tokens.length !== 3) return undefined;
  const [a, b, c] = tokens as [string, string, string];
  const isWord = (token: string): boolean => token >= "a";

  let day: Day | undefined;
  if (isWord(a)) day = dayFrom(c, monthNamed(a), b);
  else if (isWord(b)) day = a.length === 4 ? dayFrom(a, monthNamed(b), c) : dayFrom(c, monthNamed(b), a);
  else if (/\d[,'’]\d/.test(text)) return undefined;
  else if (a.length === 4) day = dayFrom(a, b, c);
  else {
    const days = { "day-first": dayFrom(c, b, a), "month-first": dayFrom(c, a, b), "year-first": dayFrom(a, b, c) };
    const open = { hasPoints: /\d\. ?\d/.test(text), first: a, last: c };
    return Object.values(days).some(Boolean) ? { days, open } : undefined;
  }
  return day && { days: certain(day) };
}

/** A date in any usual spelling, with or without a time. */
export function splitStamp(cell: string): Stamp | undefined {
  if (isDay(cell)) return { days: certain(cell) };
  if (cell.length > LONGEST_DATE) return undefined;
  const text = cell
    .normalize("NFKC")
    .replace(/^'|^="(.*)"$|\p{Cf}/gu, "$1")
    .replace(/^(\d{8})[T ](\d\d)(\d\d)(\d\d)/, "$1 $2:$3:$4");
  const time = CLOCK.exec(text);
  const date = splitDate(time ? text.slice(0, time.index) : text);
  if (!date || !time) return date;
  const [, hour, minute, second = "00", fraction, half, utc, sign, hours, minutes = "0"] = time;
  const hourOfDay = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
  const offset = sign ? Number(`${sign}1`) * (Number(hours) * 60 + Number(minutes)) : utc ? 0 : undefined;
  return { ...date, clock: `${String(hourOfDay).padStart(2, "0")}:${minute}:${second}`, fraction, offset };
}

/** A date that is written as one number: a spreadsheet's count of days, or a Unix time. */
export interface Count {
  readonly kind: "serial" | "unix";
  /** Days or seconds. */
  readonly whole: number;
  readonly fraction: string;
  /** A spreadsheet has cut it to a few digits. */
  readonly isRounded: boolean;
}

export function splitCount(cell: string): Count | undefined {
  const number = cell.length > LONGEST_DATE ? undefined : splitNumber(cell);
  if (!number || number.isNegative || number.scale || number.currency) return undefined;
  const [whole = "", decimals = ""] = plainNumber(number, number.styles[0]!).split(".");
  if (whole.length === 5) return { kind: "serial", whole: Number(whole), fraction: decimals, isRounded: false };
  // Seconds have nine digits until 2001 and then ten. Each finer unit adds three.
  const finer = [0, 3, 6, 9].find((count) => [9, 10].includes(whole.length - count));
  if (finer === undefined) return undefined;
  const seconds = Number(whole.slice(0, whole.length - finer));
  const written = number.digits.replace(/e.*|\D/gi, "").length;
  const isRounded = /e/i.test(number.digits) && written < 8 && seconds % 86_400 !== 0;
  return { kind: "unix", whole: seconds, fraction: whole.slice(whole.length - finer) + decimals, isRounded };
}
