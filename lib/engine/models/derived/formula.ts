import { z } from "zod";
import type { Decimal, DecimalText } from "../../../core/numbers/decimal";
import type { Day } from "../../../core/time/day";
import * as field from "../../fields";
import type { Calendar } from "../../calendars/calendar";
import type { Needs } from "../../needs";
import type { Equations } from "../guide-text";
import type { Inputs } from "./inputs";

/** The terms of a return, with the words that pages use for them. They are stored by key. */
export const TERMS = {
  underlying: "Underlying's return",
  financing: "Financing",
  costs: "Costs",
  decrement: "Decrement",
  currency: "Currency's return",
  hedge: "Hedge's result",
} as const;
export type TermName = keyof typeof TERMS;

/** A close, as far as a later one builds on it. */
export interface Anchor {
  readonly day: Day;
  /** Unrounded, unless the index chains on what it published. */
  readonly level: DecimalText;
  /** The last known level of each underlying. */
  readonly underlyings: Readonly<Record<string, DecimalText>>;
}

/** What a formula has to hand at any close. */
export interface AtClose extends Inputs {
  readonly day: Day;
  readonly currency: string;
  /** Absent where the index closes on its input's days. */
  readonly calendar?: Calendar;
}

/** The stretch over which a formula gives a return: from the last close, or from the last reset if it has resets. */
export interface Period<Memory> extends AtClose {
  readonly from: Anchor;
  readonly memory: Memory;
  /** An underlying's level now, over its level at the start. */
  growthOf(underlying: string): Decimal;
  /** The calendar days since the start, over the day count. */
  readonly years: Decimal;
  /** The last fixing at the start with the spread, as a fraction, times `years`. */
  readonly interest: Decimal;
}

export interface Outcome<Memory> {
  /** Their sum is the period's return. */
  readonly terms: Partial<Record<TermName, Decimal>>;
  /** The share of its value that the index has in the underlying, where that is not all of it. */
  readonly exposure?: Decimal;
  readonly volatility?: Decimal;
  /** If it has changed. */
  readonly memory?: Memory;
}

/** One kind of derived index. `Memory` is plain JSON that it carries between closes. */
export interface Formula<Schema extends z.ZodType, Memory = undefined> {
  readonly schema: Schema;
  readonly label: string;
  /** What it reads besides `of` and `rate`. */
  needs?(rule: z.output<Schema>): Needs;
  /** Whether a period ends with this close. Without it, every close ends one. With it, the index needs a calendar. */
  resetsOn?(rule: z.output<Schema>, day: Day, calendar: Calendar): boolean;
  /** Its memory at the base date and after each reset. `before` is the close before that, if there is one. */
  begin?(rule: z.output<Schema>, at: AtClose, reset: Anchor, before?: Anchor): Memory;
  close(rule: z.output<Schema>, period: Period<Memory>): Outcome<Memory>;
  describe(rule: z.output<Schema>, currency: string): string;
  equations(rule: z.output<Schema>): Equations;
}

export const formulaKind = <Schema extends z.ZodType, Memory = undefined>(
  kind: Formula<Schema, Memory>,
): Formula<Schema, Memory> => kind;

const common = {
  cites: field.cites,
  /** `published` builds each level on the rounded one before it. */
  chain: z.enum(["unrounded", "published"]).default("unrounded"),
  rounding: z.strictObject({ level: field.places.prefault("2") }).prefault({}),
};

export const settingsOf = <Kind extends string, Settings extends z.ZodRawShape>(
  kind: Kind,
  settings: Settings,
): z.ZodObject<{ kind: z.ZodLiteral<Kind> } & Settings & typeof common, z.core.$strict> =>
  z.strictObject({ kind: z.literal(kind), ...settings, ...common });

export const dayCount = z.enum(["360", "365"], "expected 360 or 365").transform(Number);

/** The settings of a formula that earns or pays interest. */
export const financing = {
  rate: field.text.optional(),
  rateSpread: field.anyPercent.prefault("0%"),
  dayCount: dayCount.prefault("360"),
};
