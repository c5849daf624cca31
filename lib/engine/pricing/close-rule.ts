import { z } from "zod";
import * as field from "../fields";
import { pricingRule } from "./pricing-rule";

const hours = z
  .strictObject({ from: field.wallTime.time, to: field.wallTime.time })
  .refine(({ from, to }) => from < to, "expected the hours to end after they begin");

/** In place of a calendar: a derived index closes on each day on which its input has a value. */
export const INPUT_DAYS = "input-days";

export const closeRule = z.strictObject({
  cites: field.cites,
  ...field.wallTime,
  /** The days that have a level. */
  calendar: field.text.default("every-day"),
  /** When those days have real-time levels, in the same zone. All day, if left out. */
  hours: hours.optional(),
  pricing: pricingRule.prefault({ method: "daily" }),
});
export type CloseRule = z.output<typeof closeRule>;

const DAYS = new Map([
  ["every-day", "day"],
  ["weekdays", "weekday"],
  [INPUT_DAYS, "day on which its input has a value,"],
]);

export function describeClose({ calendar, time, zone, hours }: CloseRule): string {
  const days = DAYS.get(calendar) ?? `business day of the ${calendar} calendar`;
  const realTime = hours ? ` It has real-time levels from ${hours.from} to ${hours.to}.` : "";
  return `The index closes every ${days} at ${time} ${zone}.${realTime}`;
}
