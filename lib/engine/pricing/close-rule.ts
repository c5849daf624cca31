import { z } from "zod";
import * as field from "../fields";
import { pricingRule } from "./pricing-rule";

const hours = z
  .strictObject({ from: field.wallTime.time, to: field.wallTime.time })
  .refine(({ from, to }) => from < to, "expected the hours to end after they begin");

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

export function describeClose({ calendar, time, zone, hours }: CloseRule): string {
  const days =
    calendar === "every-day" ? "day" : calendar === "weekdays" ? "weekday" : `business day of the ${calendar} calendar`;
  const realTime = hours ? ` It has real-time levels from ${hours.from} to ${hours.to}.` : "";
  return `The index closes every ${days} at ${time} ${zone}.${realTime}`;
}
