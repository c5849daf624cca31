import type { DecimalText } from "../../core/numbers/decimal";
import { addDays, daysBetween, monthOf, weekday, type Day } from "../../core/time/day";
import type { Methodology } from "../../methodology/schema";
import type { Queries } from "../../platform/database/client";
import type { PointInTime } from "../../calculation/point-in-time";
import type { Level } from "../levels";
import { valuationsOn, weightsIn } from "./valuations";

const LONGEST_WEEKLY_DAYS = 100;

export interface WeightHistory {
  readonly interval: "week" | "month";
  readonly days: readonly { readonly date: Day; readonly weights: ReadonlyMap<string, DecimalText> }[];
}

/** The weights after the first of some closes, and after the last close of each month, or of each week of a short span. */
export async function weightsOver(
  db: Queries,
  index: Methodology,
  levels: readonly Level[],
  known: PointInTime = {},
): Promise<WeightHistory> {
  const first = levels[0]!.date;
  const interval = daysBetween(first, levels.at(-1)!.date) > LONGEST_WEEKLY_DAYS ? "month" : "week";
  const periodOf = (day: Day): string => (interval === "month" ? monthOf(day) : addDays(day, -weekday(day)));
  const ends = new Map(levels.map(({ date }) => [periodOf(date), date]));
  const valuations = await valuationsOn(db, index, [first, ...ends.values()], known);
  return { interval, days: valuations.map(({ day, afterClose }) => ({ date: day, weights: weightsIn(afterClose) })) };
}
