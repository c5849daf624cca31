import type { z } from "zod";
import type { Decimal } from "../../core/numbers/decimal";
import type { FactSource } from "../facts";
import type { Needs } from "../needs";
import type { ReviewDates } from "../schedule/dates";
import type { Candidate } from "../selection/candidate";

export interface Score {
  readonly total: Decimal;
  readonly parts: readonly { readonly label: string; readonly value: Decimal }[];
}

/** Where measures are read from. */
export interface Figures extends FactSource {
  readonly dates: ReviewDates;
  /** The index's. */
  readonly currency: string;
  /** From the last step that scored. */
  readonly scores: ReadonlyMap<string, Score>;
}

/** A measure is written as a word, or as one key with its settings. */
export type MeasureSchema = z.ZodLiteral<string> | z.ZodObject;

/** One kind of figure by which steps screen, rank, score and weight assets. */
export interface MeasureKind<Schema extends MeasureSchema> {
  readonly schema: Schema;
  needs(by: z.output<Schema>): Needs;
  /** Nothing, where the asset lacks it. */
  value(candidate: Candidate, by: z.output<Schema>, figures: Figures): Decimal | undefined;
  /** With `format`, it makes the reasons: "Its market cap of USD 1,000 meets the minimum". */
  name(by: z.output<Schema>): string;
  format(value: Decimal, currency: string): string;
  /** Why an asset can lack it, such as "it has fewer than 61 closes". */
  lack?(by: z.output<Schema>, dates: ReviewDates): string;
  /** Its sentence in the guide, unless its name says it all. */
  describe?(by: z.output<Schema>): string;
}

export const measureKind = <Schema extends MeasureSchema>(kind: MeasureKind<Schema>): typeof kind => kind;
