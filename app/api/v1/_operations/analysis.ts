import { z } from "zod";
import type { Instant } from "@/lib/core/time/instant";
import type { Methodology } from "@/lib/methodology/schema";
import { reading, type Context } from "@/lib/platform/context";
import { contributionsTo } from "@/lib/publication/analysis/contributions";
import { calendarReturns, levelsOver, performanceByPeriod } from "@/lib/publication/analysis/performance";
import { riskOver, VOLATILITY_CLOSES } from "@/lib/publication/analysis/risk";
import { weightsOver } from "@/lib/publication/analysis/weights";
import { readableIndex } from "@/lib/publication/audience";
import { tableOf } from "@/lib/publication/files/table";
import { historyOf, type Level } from "@/lib/publication/levels";
import { RANGES } from "@/lib/calculation/periods";
import { date, dayQuery, decimal, knownAtQuery, routesOf, simulated, tickerParams } from "../_api";
import { remembered } from "../_api/remembered";
import { tableFiles, tableFormatQuery, tableReply } from "../_api/table-reply";

const route = routesOf("Performance", { isOpen: true });
const whole = z.object({ knownAt: knownAtQuery, format: tableFormatQuery });
const period = whole.extend({
  range: z
    .enum(RANGES, `range must be one of ${RANGES.join(", ")}.`)
    .optional()
    .describe("Counted back from the period's end, by default 1Y."),
  from: dayQuery("from", "The close that the period starts from, in place of a range."),
  to: dayQuery("to", "By default the latest close."),
});
const fraction = decimal.describe("A fraction: 0.05 is 5%.");
const backTested = z.boolean().describe("It lies, or starts, before the index's launch.");
const SPAN = { from: "date", to: "date" } as const;

async function seriesOf(context: Context, name: string, at?: Instant): Promise<[Methodology, readonly Level[]]> {
  const index = await readableIndex(context, name);
  return [index, await historyOf(context.db, index.ticker, { at })];
}

const performance = route(
  "GET /indices/{ticker}/performance",
  {
    params: tickerParams,
    id: "performance",
    summary: "Return, volatility and the maximum drawdown over the usual periods.",
    query: whole,
    reply: z.object({
      simulated,
      periods: z.array(
        z.object({
          period: z.string(),
          from: date,
          to: date,
          return: fraction.optional(),
          annualised: fraction.optional(),
          volatility: fraction.optional(),
          maxDrawdown: fraction.optional(),
          backTested,
        }),
      ),
    }),
    files: tableFiles("A row for each period."),
  },
  async ({ context, params, query: { knownAt, format }, simulated }) => {
    const [{ ticker, launch }, history] = await seriesOf(context, params.ticker, knownAt);
    const periods = performanceByPeriod(history, launch).map(({ drawdown, ...one }) => ({
      ...one,
      maxDrawdown: drawdown?.depth,
    }));
    if (format === "json") return { simulated, periods };
    const figures = { return: "number", annualised: "number", volatility: "number", maxDrawdown: "number" } as const;
    const table = tableOf(
      `${ticker}-performance`,
      { period: "text", ...SPAN, ...figures, backTested: "flag" },
      periods,
    );
    return tableReply(table, format, simulated);
  },
);

const returns = route(
  "GET /indices/{ticker}/returns",
  {
    params: tickerParams,
    id: "calendarReturns",
    summary: "The return of each calendar month, and then of each year.",
    query: whole,
    reply: z.object({
      simulated,
      returns: z.array(z.object({ period: z.string(), from: date, to: date, return: fraction.optional(), backTested })),
    }),
    files: tableFiles("A row for each month and year."),
  },
  async ({ context, params, query: { knownAt, format }, simulated }) => {
    const [{ ticker, launch }, history] = await seriesOf(context, params.ticker, knownAt);
    const returns = [...calendarReturns(history, launch, "month"), ...calendarReturns(history, launch, "year")];
    if (format === "json") return { simulated, returns };
    const columns = { period: "text", ...SPAN, return: "number", backTested: "flag" } as const;
    return tableReply(tableOf(`${ticker}-returns`, columns, returns), format, simulated);
  },
);

const drawdowns = route(
  "GET /indices/{ticker}/drawdowns",
  {
    params: tickerParams,
    id: "drawdowns",
    summary: `Each close's fall from the period's highest so far, and its volatility over ${VOLATILITY_CLOSES} closes.`,
    query: period,
    reply: z.object({
      simulated,
      days: z.array(
        z.object({ date, level: decimal, drawdown: fraction, volatility: fraction.optional(), backTested }),
      ),
    }),
    files: tableFiles("A row for each close."),
  },
  async ({ context, params, query: { knownAt, format, ...choice }, simulated }) => {
    const [{ ticker, launch }, history] = await seriesOf(context, params.ticker, knownAt);
    const days = riskOver(history, levelsOver(history, choice)).map((one) => ({
      ...one,
      backTested: one.date < launch,
    }));
    if (format === "json") return { simulated, days };
    const columns = {
      date: "date",
      level: "number",
      drawdown: "number",
      volatility: "number",
      backTested: "flag",
    } as const;
    return tableReply(tableOf(`${ticker}-drawdowns`, columns, days), format, simulated);
  },
);

const contributions = route(
  "GET /indices/{ticker}/contributions",
  {
    params: tickerParams,
    id: "contributions",
    summary: "Each asset's contribution to the return over a period.",
    description:
      "The contributions and the rounding add up to the return exactly, across rebalances and corporate actions.",
    query: period,
    reply: z.object({
      simulated,
      from: date,
      to: date,
      backTested,
      return: fraction,
      rounding: fraction.describe("What comes of publishing levels and divisors to a few places."),
      contributions: z.array(
        z.object({
          asset: z.string(),
          name: z.string(),
          contribution: fraction,
          points: decimal,
          startWeight: fraction.optional(),
          endWeight: fraction.optional(),
        }),
      ),
    }),
    files: tableFiles("A row for each asset, and a last one with no asset for the rounding."),
  },
  async ({ context, params, query: { knownAt: at, format, ...choice }, simulated }) => {
    const [index, history] = await seriesOf(context, params.ticker, at);
    const split = await contributionsTo(await reading(context), index, levelsOver(history, choice), { at });
    const span = { from: split.from, to: split.to, backTested: split.from < index.launch };
    if (format === "json") return { simulated, ...split, ...span };
    const rows = [...split.contributions, { name: "Rounding", contribution: split.rounding }];
    const figures = { contribution: "number", points: "number", startWeight: "number", endWeight: "number" } as const;
    const table = tableOf(
      `${index.ticker}-contributions-${split.from}-to-${split.to}`,
      { ...SPAN, asset: "text", name: "text", ...figures, backTested: "flag" },
      rows.map((row) => ({ ...span, ...row })),
    );
    return tableReply(table, format, simulated);
  },
);

const weights = route(
  "GET /indices/{ticker}/weights",
  {
    params: tickerParams,
    id: "weights",
    summary: "The weights after each month's last close in a period, or each week's in one of up to 100 days.",
    query: period,
    reply: z.object({
      simulated,
      weights: z.array(z.object({ date, asset: z.string(), weight: fraction, backTested })),
    }),
    files: tableFiles("A row for each day and asset."),
  },
  async ({ context, params, query: { knownAt: at, format, ...choice }, simulated }) => {
    const [index, history] = await seriesOf(context, params.ticker, at);
    const { days } = await weightsOver(context.db, index, levelsOver(history, choice), { at });
    const weights = days.flatMap(({ date, weights }) =>
      [...weights].map(([asset, weight]) => ({ date, asset, weight, backTested: date < index.launch })),
    );
    if (format === "json") return { simulated, weights };
    const columns = { date: "date", asset: "text", weight: "number", backTested: "flag" } as const;
    return tableReply(tableOf(`${index.ticker}-weights`, columns, weights), format, simulated);
  },
);

export const ANALYSIS = [performance, returns, drawdowns, contributions, weights].map(remembered);
