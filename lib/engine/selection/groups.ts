import { z } from "zod";
import { factOf } from "../facts";
import * as field from "../fields";
import type { Figures } from "../measures/measure";

const ATTRIBUTES = ["country", "exchange", "currency", "class"] as const;

/** What sorts assets into groups: a column of the assets file, or a fact. */
export const grouping = z.union([z.enum(ATTRIBUTES), z.strictObject({ fact: field.fact })], {
  error: `expected one of ${ATTRIBUTES.join(", ")}, { fact: NAME }`,
});
export type Grouping = z.output<typeof grouping>;

export const groupingName = (by: Grouping): string => (typeof by === "string" ? by : by.fact);

export function groupOf(
  asset: string,
  by: Grouping,
  source: Pick<Figures, "market" | "assume" | "dates">,
): string | undefined {
  const { market, dates } = source;
  return (
    (typeof by === "string" ? market.asset(asset)[by] : factOf(source, asset, by.fact, dates.dataDate)?.value) ||
    undefined
  );
}

/** "Asset Manager" and "asset_manager" are one group. */
export const groupKey = (name: string): string =>
  name
    .trim()
    .toLowerCase()
    .replace(/[\s-]+/g, "_");

/** A setting for each of some groups, by name. */
export function byGroup<Value extends z.ZodType>(value: Value): z.ZodRecord<z.ZodString, Value> {
  return z
    .record(field.text, value)
    .refine(
      (named) => new Set(Object.keys(named).map(groupKey)).size === Object.keys(named).length,
      "expected each group once",
    );
}
