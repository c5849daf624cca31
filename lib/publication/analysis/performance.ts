import { groupBy } from "../../core/collections";
import type { DecimalText } from "../../core/numbers/decimal";
import {
  annualisedReturn,
  annualisedVolatility,
  maximumDrawdown,
  totalReturn,
  type Drawdown,
} from "../../engine/statistics";
import { monthOf, yearOf, type Day } from "../../core/time/day";
import { Refusal } from "../../core/errors";
import type { Level } from "../levels";
import { rangeStart, since, type Range } from "../../calculation/periods";

export interface Performance {
  readonly from: Day;
  readonly to: Day;
  readonly return?: DecimalText;
  readonly annualised?: DecimalText;
  readonly volatility?: DecimalText;
  readonly drawdown?: Drawdown;
  /** It starts before the launch. */
  readonly backTested: boolean;
}

export function performanceOf(levels: readonly Level[], launch: Day): Performance {
  return {
    from: levels[0]!.date,
    to: levels.at(-1)!.date,
    return: totalReturn(levels),
    annualised: annualisedReturn(levels),
    volatility: annualisedVolatility(levels),
    drawdown: maximumDrawdown(levels),
    backTested: levels[0]!.date < launch,
  };
}

const PERIODS: Record<Exclude<Range, "All">, string> = {
  "1M": "1 month",
  "3M": "3 months",
  YTD: "Year to date",
  "1Y": "1 year",
  "3Y": "3 years",
  "5Y": "5 years",
};

export type PeriodPerformance = Performance & { readonly period: string };

/** The usual periods up to the last level. One that the history does not cover is left out. */
export function performanceByPeriod(history: readonly Level[], launch: Day): PeriodPerformance[] {
  if (history.length === 0) return [];
  const [first, last] = [history[0]!.date, history.at(-1)!.date];
  const starts: [string, Day | undefined][] = [
    ...Object.entries(PERIODS).map(([range, period]): [string, Day] => [period, rangeStart(range as Range, last)!]),
    ["Since launch", launch > first && launch < last ? launch : undefined],
    ["Whole history", first],
  ];
  return starts.flatMap(([period, from]) =>
    from && from >= first ? { period, ...performanceOf(since(history, from), launch) } : [],
  );
}

export interface CalendarReturn extends Pick<Performance, "from" | "to" | "return" | "backTested"> {
  /** "2025" or "2025-06". */
  readonly period: string;
}

/** Each from the last close of the one before. The first and the last may be only a part of theirs. */
export function calendarReturns(history: readonly Level[], launch: Day, unit: "month" | "year"): CalendarReturn[] {
  const periods = [...groupBy(history, ({ date }) => (unit === "month" ? monthOf(date) : String(yearOf(date))))];
  return periods.flatMap(([period, levels], at) => {
    const [start, end] = [periods[at - 1]?.[1].at(-1) ?? levels[0]!, levels.at(-1)!];
    if (start === end) return [];
    return {
      period,
      from: start.date,
      to: end.date,
      return: totalReturn([start, end]),
      backTested: start.date < launch,
    };
  });
}

export interface PeriodChoice {
  readonly range?: Range;
  /** It comes before `range`. */
  readonly from?: Day;
  readonly to?: Day;
}

/** The levels of a period, by default the last year. It runs between the closes that stood on its two days. */
export function levelsOver(history: readonly Level[], { range = "1Y", from, to }: PeriodChoice): Level[] {
  const [first, last] = [history[0]?.date, history.at(-1)?.date];
  if (!first || !last) throw new Refusal("not-found", "The index has published no close yet.");
  if (from && to && from > to)
    throw new Refusal("invalid-input", `The period ends on ${to}, before its start on ${from}.`);
  if ((to && to < first) || (from && from > last))
    throw new Refusal("not-found", `There is no close in that period. The closes run from ${first} to ${last}.`);
  const levels = to ? history.filter(({ date }) => date <= to) : history;
  return since(levels, from ?? rangeStart(range, levels.at(-1)!.date));
}
