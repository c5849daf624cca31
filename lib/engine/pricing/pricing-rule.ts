import { z } from "zod";
import * as field from "../fields";
import { formatPercent, plural } from "../../core/numbers/format";

/** A price at a moment depends on no trade or quote from longer before it than this. */
export const LOOKBACK_HOURS = 48;

const upTo = (most: number, unit: string): typeof field.count =>
  field.count.refine((count) => count <= most, `expected at most ${most} ${unit}`);

const sources = z
  .array(field.text.transform((name) => name.trim().toLowerCase()))
  .min(1, "expected at least one name")
  .refine((names) => new Set(names).size === names.length, "expected each name once");

const staleness = z
  .array(
    z.strictObject({
      afterMinutes: field.count,
      factor: field.percent.refine((factor) => !factor.isZero(), "expected a percentage above 0%"),
    }),
  )
  .refine(
    (steps) => steps.every((step, at) => at === 0 || step.afterMinutes > steps[at - 1]!.afterMinutes),
    "expected the steps in order of rising minutes",
  );

const fromTrades = {
  cites: field.cites,
  /** Every exchange, if left out. */
  exchanges: sources.optional(),
  /** Whether every exchange counts when the named ones give no price. */
  fallBack: field.flag.default(true),
  // The lookback holds two such spans: a trade's own, and that of the aggregate which judges it.
  volumeHours: upTo(LOOKBACK_HOURS / 2, "hours").prefault("24"),
  staleness: staleness.prefault([
    { afterMinutes: "5", factor: "80%" },
    { afterMinutes: "10", factor: "60%" },
    { afterMinutes: "15", factor: "40%" },
    { afterMinutes: "20", factor: "20%" },
    { afterMinutes: "25", factor: "1%" },
  ]),
  outlierFactor: field.amount.refine((factor) => factor.greaterThan(1), "expected a factor above 1").prefault("4"),
  /** How far an exchange's median price may lie from the others'. Any distance, if left out. */
  exclusion: field.percent.optional(),
};

export const pricingRule = z.discriminatedUnion("method", [
  z.strictObject({ method: z.literal("daily"), cites: field.cites }),
  z.strictObject({ method: z.literal("aggregate"), ...fromTrades }),
  z.strictObject({ method: z.literal("vwap"), ...fromTrades, windowMinutes: upTo(1440, "minutes").prefault("60") }),
  z.strictObject({
    method: z.literal("otc"),
    cites: field.cites,
    /** Every platform, if left out. */
    platforms: sources.optional(),
    maxAgeHours: upTo(LOOKBACK_HOURS, "hours").prefault("24"),
  }),
]);
export type PricingRule = z.output<typeof pricingRule>;
export type TradeRule = Extract<PricingRule, { method: "aggregate" | "vwap" }>;
export type OtcRule = Extract<PricingRule, { method: "otc" }>;

const listed = (names: readonly string[]): string =>
  names.length > 1 ? `${names.slice(0, -1).join(", ")} and ${names.at(-1)}` : names.join("");

function describeTrades(rule: TradeRule): (string | false | undefined)[] {
  const { exchanges, staleness: steps, outlierFactor, exclusion } = rule;
  const [factors, minutes] = [
    steps.map(({ factor }) => formatPercent(factor)),
    steps.map(({ afterMinutes }) => String(afterMinutes)),
  ];
  return [
    rule.method === "vwap"
      ? `An asset's price is the volume-weighted average of its trades in the ${plural(rule.windowMinutes, "minute")} before the close.`
      : `An asset's price is the average of each exchange's last trade, weighted by the size that the exchange traded in the ${plural(rule.volumeHours, "hour")} up to the close.`,
    rule.method === "aggregate" &&
      steps.length > 0 &&
      `A weight is cut to ${listed(factors)} once that trade is older than ${listed(minutes)} minutes.`,
    exchanges &&
      `Only trades on ${listed(exchanges)} count${rule.fallBack ? ", or those on every exchange if there are none" : ""}.`,
    `Unreadable and late trades are disregarded, and so, with more than two exchanges, is one above ${outlierFactor} times or below 1/${outlierFactor} of the aggregate price before it.`,
    exclusion &&
      `An exchange whose median price is more than ${formatPercent(exclusion)} from the median of the others' is left out.`,
    "On a day without such trades, the daily price stands in.",
  ];
}

export function describePricing(rule: PricingRule): string {
  if (rule.method === "daily") return "An asset's price is its daily closing price.";
  if (rule.method !== "otc") return describeTrades(rule).filter(Boolean).join(" ");
  return [
    `An asset's price is the equal-weighted average of the midpoints between the latest bid and ask on ${rule.platforms ? listed(rule.platforms) : "every OTC platform"}.`,
    `A platform with no quote in the ${plural(rule.maxAgeHours, "hour")} up to the close is left out.`,
    "On a day without quotes, the daily price stands in.",
  ].join(" ");
}
