import { z } from "zod";
import { Decimal } from "../core/numbers/decimal";
import { isDay, isMonth, type Day, type Month } from "../core/time/day";
import { isZone } from "../core/time/instant";

// The values that rules are written in. Numbers arrive as the text that their author typed,
// so no float stands between a document and its calculation.

const written = (pattern: RegExp, expected: string): z.ZodString =>
  z.string({ error: `expected ${expected}` }).regex(pattern, { error: `expected ${expected}`, abort: true });

export const text = written(/\S/, "some text");
export const cites = written(/\S/, 'the section of the guide that the rule comes from, such as "3.1"').default("");
export const ticker = written(/^[A-Z0-9][A-Z0-9._-]{0,23}$/, "a ticker of capitals and digits, such as TOP10");
export const currency = written(/^[A-Z]{3}$/, "a currency code, such as USD");
/** Market folders hold the names of facts in lower case. */
export const fact = text.transform((name) => name.trim().toLowerCase());
export const flag = z.boolean({ error: "expected true or false" });

export const count = written(/^[1-9]\d{0,5}$/, "a whole number from 1").transform(Number);
export const span = written(/^[1-9]\d?$/, "a whole number from 1 to 99").transform(Number);
export const spanOrZero = written(/^\d\d?$/, "a whole number from 0 to 99").transform(Number);
export const days = written(/^[1-9]\d{0,2}$/, "a number of days from 1 to 999").transform(Number);
export const offset = written(/^[+-]?\d{1,2}$/, "a whole number from -99 to 99").transform(Number);
export const places = written(/^([12]?\d|30)$/, "a number of decimal places from 0 to 30").transform(Number);

export const amount = written(/^\d[\d_]{0,39}(\.\d{1,40})?$/, "an amount, such as 600000 or 600_000").transform(
  (typed) => new Decimal(typed.replaceAll("_", "")),
);

export const percent = written(
  /^(100(\.0{1,20})?|\d\d?(\.\d{1,20})?) ?%$/,
  "a percentage from 0% to 100%, such as 30%",
).transform((typed) => new Decimal(typed.replace(/ ?%/, "")).dividedBy(100));

export const anyPercent = written(/^-?\d{1,4}(\.\d{1,20})? ?%$/, "a percentage, such as 150% or -0.5%").transform(
  (typed) => new Decimal(typed.replace(/ ?%/, "")).dividedBy(100),
);

/** Any value that a measure or a fact can have. */
export const figure = written(
  /^-?\d[\d_]{0,39}(\.\d{1,40})?( ?%)?$/,
  "a number, such as 600_000, -0.5 or 10%",
).transform((typed) => new Decimal(typed.replace(/[_ %]/g, "")).dividedBy(typed.endsWith("%") ? 100 : 1));

const MONTH = "expected a month, such as 2025-06";
export const month = z
  .string({ error: MONTH })
  .refine(isMonth, { error: MONTH, abort: true })
  .transform((typed) => typed as Month);

const DATE = "expected a date, such as 2025-06-30";
export const day = z
  .string({ error: DATE })
  .refine(isDay, { error: DATE, abort: true })
  .transform((typed) => typed as Day);

export const wallTime = {
  time: written(/^([01]\d|2[0-3]):[0-5]\d$/, 'a time of day, such as "17:00"'),
  zone: text.refine(isZone, "expected a time zone, such as UTC or Europe/Berlin"),
};

/** A step of a selection or a weighting: its name, the section that it cites, and its own settings. */
export const step = <Name extends string, Settings extends z.ZodRawShape>(
  name: Name,
  settings: Settings,
): z.ZodObject<{ step: z.ZodLiteral<Name>; cites: typeof cites } & Settings, z.core.$strict> =>
  z.strictObject({ step: z.literal(name), cites, ...settings });

/** One entry, or a list of them. It stays as it was written, because a stored document's hash covers that. */
export const oneOrList = <Entry extends z.ZodType>(entry: Entry): z.ZodUnion<[Entry, z.ZodArray<Entry>]> =>
  z.union(
    [entry, z.array(entry).min(1, "expected at least one entry")],
    "expected a group of settings, or a list of them",
  );
