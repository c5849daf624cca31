import { z } from "zod";
import * as field from "../engine/fields";
import type { Decimal } from "../core/numbers/decimal";

const factor = field.amount.refine((value) => value.greaterThan(1), "expected a factor above 1, such as 1.5");

/** Factors of a day's move, up or down, and how far two sources' prices may lie apart. */
type OfClass = Readonly<Record<"jump" | "unlikely" | "sourcesApart", Decimal>>;

const ofClass = (jump: string, unlikely: string, sourcesApart: string): z.ZodType<OfClass> =>
  z
    .strictObject({
      jump: factor.prefault(jump),
      unlikely: factor.prefault(unlikely),
      sourcesApart: field.percent.prefault(sourcesApart),
    })
    .refine((set) => set.jump.lte(set.unlikely), {
      error: "expected the factor of a jump to be no more than that of an unlikely move",
      when: ({ issues }) => issues.length === 0,
    })
    .prefault({});

/** The thresholds of the checks before a close. */
export const checkSettings = z.strictObject({
  missingWeight: field.percent.prefault("2%"),
  // Digital assets do move by a third in a day, small ones double, and their sources close on different venues.
  digital: ofClass("1.6", "2.7", "3%"),
  listed: ofClass("1.3", "1.8", "1%"),
  apartFromMedian: field.percent.prefault("20%"),
  medianMove: field.percent.prefault("15%"),
  contradiction: field.percent.prefault("10%"),
  rateMove: field.percent.prefault("4%"),
  rateDays: field.span.prefault("1"),
  supplyJump: factor.prefault("1.2"),
});
export type CheckSettings = z.output<typeof checkSettings>;

/** They are not written into a document that states none, whose hash would change. */
export const DEFAULT_CHECKS = checkSettings.parse({});
