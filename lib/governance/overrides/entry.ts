import { z } from "zod";
import { Refusal } from "../../core/errors";
import { CORPORATE_ACTION_KINDS } from "../../engine/market/records";
import { Decimal } from "../../core/numbers/decimal";
import type { Act, Override } from "../../engine/overrides/override";
import { daysBetween, firstDayOf, isMonth, type Day, type Month } from "../../core/time/day";
import { currencyNamed } from "../../market/read/currency-text";
import { dayInput, numberInput, parseInput, typedText } from "../../platform/input";
import {
  CATEGORIES,
  CLASSES,
  EXTRAORDINARY,
  keysOf,
  subjectOfAct,
  SUBJECTS,
  type Category,
  type OverrideClass,
} from "./terms";

const LONGEST_DAYS = 366;

/** What a person says about an override. It is never edited. */
export interface OverrideEntry {
  readonly act: Act;
  readonly from: Day;
  readonly through: Day;
  readonly scope: readonly string[];
  readonly category: Category;
  readonly reason: string;
  readonly plausibility: string;
  readonly clause: string;
  /** Why a deletion gives less notice than a guide asks for. */
  readonly exception?: string;
  /** The least class that people have asked for. */
  readonly atLeast: OverrideClass;
}

export const overrideOf = (id: string, { act, from, through }: OverrideEntry): Override => ({
  ...act,
  id,
  from,
  through,
});

const optionalDay = (what: string): z.ZodType<Day | undefined> =>
  z.preprocess((typed) => typed || undefined, dayInput(what).optional());
const optionalText = (what: string, length: number): z.ZodDefault<z.ZodString> => typedText(what, length).default("");

export const overrideForm = z.object({
  subject: z.enum(keysOf(SUBJECTS), "Choose what to override."),
  asset: optionalText("The asset", 200),
  value: numberInput("The value").describe(
    "The new price, supply, traded value, exchange rate in US dollars, weight in per cent, exit price or amount.",
  ),
  currency: optionalText("The currency", 3),
  ratio: numberInput("The ratio"),
  fact: optionalText("The fact", 100),
  factValue: optionalText("The fact's value", 200),
  event: z.enum(CORPORATE_ACTION_KINDS, "Choose the kind of corporate action.").optional(),
  source: optionalText("The source", 200),
  month: optionalText("The month", 7),
  announcement: optionalDay("The announcement").optional(),
  rebalance: optionalDay("The rebalance").optional(),
  from: optionalDay("The first day").optional(),
  through: optionalDay("The last day").optional(),
  scope: z.array(typedText("An index", 30)).min(1, "Choose at least one index.").max(1000),
  category: z.enum(keysOf(CATEGORIES), "Choose a category."),
  reason: typedText("The reason", 4000).min(1, "Give the reason."),
  plausibility: typedText("The plausibility check", 4000).min(1, "Say how its plausibility was checked."),
  clause: typedText("The clause", 200).min(1, "Name the guide's clause."),
  exception: optionalText("The exception", 4000),
  atLeast: z.enum(CLASSES).default("routine"),
});
export type OverrideInput = z.input<typeof overrideForm>;

function need<Value>(value: Value | undefined | false | "", message: string): Value {
  if (!value) throw new Refusal("invalid-input", message);
  return value;
}

const monthIn = ({ month }: { month: string }): Month =>
  need(isMonth(month) && month, "Give the review's month, such as 2025-06.");

function actOf(given: z.output<typeof overrideForm>): Act {
  const { subject, value, ratio, announcement, rebalance } = given;
  const asset = ["source", "move", "skip", "rate"].includes(subject)
    ? given.asset
    : need(given.asset, "Name the asset.");
  switch (subject) {
    case "price":
    case "supply":
    case "volume":
      need(subject === "volume" || value !== "0", `A ${subject} must be above zero. Leave it empty to disregard it.`);
      return { kind: "input", asset, field: subject, value };
    case "rate":
      return {
        kind: "rate",
        // In capitals, a rate for GBp would pass for the pound's.
        currency: currencyNamed(need(given.currency, "Name the currency.")) ?? given.currency.toUpperCase(),
        value: need(Number(value) > 0 && value, "Give the rate, in US dollars for one unit. It must be above zero."),
      };
    case "fact": {
      const spelled = given.factValue.replace(/^(true|false)$/i, (word) => word.toLowerCase());
      return {
        kind: "fact",
        asset,
        fact: need(given.fact, "Name the field.").toLowerCase(),
        value: spelled || undefined,
      };
    }
    case "event":
      return {
        kind: "event",
        asset,
        event: need(given.event, "Choose the kind of corporate action."),
        ratio,
        amount: value,
      };
    case "source":
      return {
        kind: "source",
        source: need(given.source, "Name the source, exchange or platform.").toLowerCase(),
        asset: asset || undefined,
      };
    case "force-in":
    case "force-out":
      return { kind: "force", asset, selected: subject === "force-in" };
    case "weight": {
      const weight = new Decimal(value ?? 0).dividedBy(100);
      need(weight.greaterThan(0) && weight.lessThan(1), "Give a weight between 0 and 100 per cent.");
      return { kind: "weight", asset, weight: weight.toFixed() };
    }
    case "delete":
      need(
        EXTRAORDINARY.includes(given.category),
        "A deletion needs an extraordinary event as its category: a trading stop, regulation, a hack, fraud or custody.",
      );
      return { kind: "delete", asset, exitPrice: value };
    case "skip":
      return { kind: "skip", month: monthIn(given) };
    case "move":
      need(announcement ?? rebalance, "Give the new day of the announcement, of the rebalance, or of both.");
      return {
        kind: "move",
        month: monthIn(given),
        announcement,
        rebalance,
      };
  }
}

export function parseEntry(input: unknown): OverrideEntry {
  const given = parseInput(overrideForm, input);
  const { category, reason, plausibility, clause, atLeast } = given;
  const act = actOf(given);
  // The days of a move or a skip follow from the schedule, and are filled in later.
  const scheduled =
    act.kind === "move" ? (act.announcement ?? act.rebalance) : act.kind === "skip" && firstDayOf(act.month);
  const from = scheduled || need(given.from, "Give the first day.");
  const through = scheduled || act.kind === "event" ? from : (given.through ?? from);
  need(from <= through, "The last day must not be before the first.");
  need(
    daysBetween(from, through) < LONGEST_DAYS,
    "An override lasts a year at most. What is needed for longer belongs in the rules.",
  );
  const scope = [...new Set(given.scope.map((ticker) => ticker.toUpperCase()))];
  return {
    act,
    from,
    through,
    scope,
    category,
    reason,
    plausibility,
    clause,
    atLeast,
    exception: (act.kind === "delete" && given.exception) || undefined,
  };
}

/** The form as it would be filled in to propose the same again. */
export function inputFrom({ act, scope, exception, atLeast, ...justification }: OverrideEntry): Record<string, string> {
  const { value, amount, exitPrice, weight, ...named }: Partial<Record<string, string | boolean>> = act;
  const number = act.kind === "weight" ? new Decimal(act.weight).times(100).toFixed() : (value ?? amount ?? exitPrice);
  const fields = {
    ...named,
    ...justification,
    subject: subjectOfAct(act),
    scope: scope.join(),
    [act.kind === "fact" ? "factValue" : "value"]: number,
  };
  return Object.fromEntries(
    Object.entries(fields).flatMap(([name, field]) => (typeof field === "string" ? [[name, field]] : [])),
  );
}
