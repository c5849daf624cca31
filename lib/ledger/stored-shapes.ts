import { z } from "zod";
import { isDay, isMonth, type Day, type Month } from "../core/time/day";
import type { Close } from "../engine/models/holdings/close";
import type { Book, Change, Dividend, Holding, Phase } from "../engine/models/holdings/holdings";
import type { HoldingsState } from "../engine/models/holdings/state";
import type { ReviewOutcome, WeightedConstituent } from "../engine/review/review";

// What is stored, hashed or signed. Hashes cover these names, so none may ever change, and a new field must be
// optional and absent where it does not apply.

/** Names every field of `Inner` and no other, so that renaming one in the engine does not compile. */
const shapeOf = <Inner>(fields: { [Name in keyof Required<Inner>]: z.ZodType<Inner[Name]> }): z.ZodType<Inner> =>
  z.strictObject(fields) as z.ZodType as z.ZodType<Inner>;

const text = z.string();
const texts = z.array(text);
export const day = text.refine(isDay, "expected a date") as z.ZodType<string> as z.ZodType<Day>;
export const month = text.refine(isMonth, "expected a month") as z.ZodType<string> as z.ZodType<Month>;
export const decimal = text.regex(/^-?\d{1,200}(\.\d{1,400})?$/, "expected a decimal");

export const holdingFields = { asset: text, quantity: decimal, capFactor: decimal, freeFloat: decimal.optional() };
export const storedHoldings = z.compile(z.array(shapeOf<Holding>(holdingFields)));

export const outcomeFields = {
  dates: shapeOf<ReviewOutcome["dates"]>({
    id: text,
    month,
    dataDate: day,
    announcement: day,
    rebalance: day,
    sharesDate: day.optional(),
  }),
  components: z.array(shapeOf<WeightedConstituent>({ ...holdingFields, weight: decimal })),
  reserves: z.array(shapeOf<ReviewOutcome["reserves"][number]>({ asset: text, quantity: decimal })),
};
export const storedOutcome = z.compile(shapeOf<ReviewOutcome>(outcomeFields));

const book = shapeOf<Book>({
  holdings: storedHoldings,
  divisor: decimal,
  forks: z.array(shapeOf<Book["forks"][number]>({ asset: text, date: day, succeeds: text.optional() })),
  unpriced: texts.optional(),
  emptiedOf: texts.optional(),
  phase: shapeOf<Phase>({ month, done: z.int(), closes: z.int(), from: storedHoldings, to: storedHoldings }).optional(),
  reserves: outcomeFields.reserves,
  reservesDate: day,
});

export const storedState = z.compile(
  shapeOf<HoldingsState>({
    day,
    book: book.optional(),
    membership: z.array(shapeOf<HoldingsState["membership"][number]>({ from: day, assets: texts })),
    postponed: text.optional(),
  }),
);

export const dividendFields = { asset: text, units: decimal, amount: decimal };

export type CloseDetails = Omit<Close, "day" | "level" | "holdings"> & { readonly warnings?: readonly string[] };
export const storedClose = shapeOf<CloseDetails>({
  divisor: decimal,
  stale: texts,
  exitPrices: z.record(text, decimal),
  standIns: z.int().optional(),
  dividends: z.array(shapeOf<Dividend>(dividendFields)).optional(),
  warnings: texts.optional(),
});

export type ChangeDetails = Omit<Change, "day" | "holdings"> & Readonly<Record<"added" | "removed", readonly string[]>>;
export const storedChange = shapeOf<ChangeDetails>({
  timing: z.enum(["open", "close"]),
  // Each kind of corporate action brings its own.
  cause: text as z.ZodType as z.ZodType<Change["cause"]>,
  text,
  reviewId: text.optional(),
  leaving: texts.optional(),
  divisorBefore: decimal.optional(),
  divisor: decimal,
  valueBefore: decimal.optional(),
  valueAfter: decimal.optional(),
  added: texts,
  removed: texts,
});
