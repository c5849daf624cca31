import { z } from "zod";
import { reading } from "@/lib/platform/context";
import { againstBenchmark, benchmarkOf } from "@/lib/publication/analysis/benchmark";
import { characteristicsOf } from "@/lib/publication/analysis/characteristics";
import { calendarReturns, performanceByPeriod } from "@/lib/publication/analysis/performance";
import { readableIndex } from "@/lib/publication/audience";
import { openClose } from "@/lib/publication/constituents";
import { tableOf } from "@/lib/publication/files/table";
import { historyOf } from "@/lib/publication/levels";
import { date, dayQuery, decimal, knownAtQuery, routesOf, simulated, tickerParams } from "../_api";
import { remembered } from "../_api/remembered";
import { tableFiles, tableFormatQuery, tableReply } from "../_api/table-reply";
import { exposures } from "./shapes";

const route = routesOf("Performance", { isOpen: true });
const fraction = decimal.describe("A fraction: 0.05 is 5%.");

const characteristics = route(
  "GET /indices/{ticker}/characteristics",
  {
    id: "characteristics",
    params: tickerParams,
    summary: "The weights by sector and by country, and the dividend yield.",
    query: z.object({
      date: dayQuery("date", "By default the latest close."),
      timing: z.enum(["close", "after-close"], "timing must be close or after-close.").default("close"),
      knownAt: knownAtQuery,
    }),
    reply: z.object({
      simulated,
      date,
      ...exposures({ weight: fraction }),
      dividendYield: z
        .object({
          value: fraction,
          coverage: decimal.describe("The weight of the constituents that have twelve months of prices."),
        })
        .optional()
        .describe("Ordinary dividends of the last twelve months, before tax. Absent for crypto assets."),
    }),
  },
  async ({ context, params, query: { date, timing, knownAt: at }, simulated }) => {
    const index = await readableIndex(context, params.ticker);
    const close = await openClose(context.db, index, date, { at });
    const found = await characteristicsOf(await reading(context), index, close, { at, isAfter: timing !== "close" });
    return { ...found, simulated, date: close.day };
  },
);

const benchmark = route(
  "GET /indices/{ticker}/benchmark",
  {
    id: "benchmark",
    params: tickerParams,
    summary: "The returns of the usual periods and of each year, beside those of the index's benchmark.",
    query: z.object({ knownAt: knownAtQuery, format: tableFormatQuery }),
    reply: z.object({
      simulated,
      benchmark: z
        .object({
          name: z.string(),
          index: z
            .object({ ticker: z.string(), name: z.string(), currency: z.string() })
            .optional()
            .describe("Absent for a series of imported levels."),
          levels: z.array(z.object({ date, level: decimal })),
        })
        .optional()
        .describe("Absent if the index has none."),
      periods: z.array(
        z.object({
          period: z.string(),
          from: date,
          to: date,
          return: fraction.optional(),
          benchmarkReturn: decimal.optional().describe("Absent where the benchmark does not cover the period."),
          difference: decimal.optional(),
          backTested: z.boolean(),
        }),
      ),
    }),
    files: tableFiles("A row for each period and year."),
  },
  async ({ context, params, query: { knownAt: at, format }, simulated }) => {
    const index = await readableIndex(context, params.ticker);
    const { ticker, launch } = index;
    const found = await benchmarkOf(await reading(context), index, at);
    const history = await historyOf(context.db, ticker, { at });
    const own = [...performanceByPeriod(history, launch), ...calendarReturns(history, launch, "year")];
    const periods = againstBenchmark(own, found);
    if (format === "json") return { simulated, benchmark: found, periods };
    const figures = { return: "number", benchmarkReturn: "number", difference: "number" } as const;
    const columns = { period: "text", from: "date", to: "date", ...figures, backTested: "flag" } as const;
    return tableReply(tableOf(`${ticker}-benchmark`, columns, periods), format, simulated);
  },
);

export const CHARACTERISTICS = [characteristics, benchmark].map(remembered);
