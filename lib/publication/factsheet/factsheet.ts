import { endOfPrices } from "../../engine/models/holdings/ended-prices";
import type { DecimalText } from "../../core/numbers/decimal";
import { formatPercent } from "../../core/numbers/format";
import { baseInWords, versionOn } from "../../engine/rules";
import type { Day } from "../../core/time/day";
import type { Instant } from "../../core/time/instant";
import { reading, type Context } from "../../platform/context";
import { namedIdentifiers } from "../../methodology/guide/particulars";
import { findInstallation } from "../../platform/installation";
import { printPdf } from "../../platform/pdf/print";
import { againstBenchmark, benchmarkOf, describeBenchmark, type Against } from "../analysis/benchmark";
import { characteristicsOf, describeYield } from "../analysis/characteristics";
import type { Exposures } from "../analysis/exposure";
import {
  calendarReturns,
  levelsOver,
  performanceByPeriod,
  type CalendarReturn,
  type PeriodPerformance,
} from "../analysis/performance";
import { readableIndex } from "../audience";
import { openClose } from "../constituents";
import { historyOf, type Level } from "../levels";
import { reviewResults, type ReviewResult } from "../review-results";
import { suspendedTickers } from "../../calculation/suspensions";

const MOST_LISTED = 10;

export interface Factsheet extends Exposures<"weight"> {
  readonly ticker: string;
  readonly name: string;
  readonly summary?: string;
  readonly labels: readonly string[];
  readonly day: Day;
  readonly level: DecimalText;
  readonly launch: Day;
  readonly facts: readonly (readonly [label: string, value: string])[];
  readonly levels: readonly Level[];
  readonly periods: readonly Against<PeriodPerformance>[];
  readonly years: readonly Against<CalendarReturn>[];
  readonly benchmark?: { readonly name: string; readonly levels: readonly Level[] };
  /** On the benchmark and the dividend yield. */
  readonly notes: readonly string[];
  readonly assets: number;
  readonly largest: readonly { readonly asset: string; readonly name: string; readonly weight: DecimalText }[];
  /** The weights, which are those behind the level, are then not those of the next open. */
  readonly changesAfterClose: boolean;
  readonly review?: ReviewResult;
}

/** An index as it stood at a close, by default its latest. */
export async function readFactsheet(context: Context, name: string, date?: Day, at?: Instant): Promise<Factsheet> {
  const scope = await reading(context);
  const { db } = scope;
  const index = await readableIndex(scope, name);
  const { ticker, launch, base, identifiers, cessation } = index;
  const opened = await openClose(db, index, date, { at });
  const { day, level, constituents, afterClose } = opened;
  const { sectors, countries, dividendYield } = await characteristicsOf(scope, index, opened, { at });
  const benchmark = await benchmarkOf(scope, index, at);
  const history = await historyOf(db, ticker, { at });
  const levels = levelsOver(history, { range: "All", to: day });
  const isSuspended = day === history.at(-1)!.date && (await suspendedTickers(db, at)).has(ticker);
  const { close, version } = versionOn(index, day);
  const { kind, simulated } = (await findInstallation(db))!;
  const ended = endOfPrices(constituents, day);
  const facts: [string, string | undefined][] = [
    ["Currency", index.currency],
    ["Return", index.returnType === "price" ? "Price" : `Total, ${index.returnType}`],
    ["Closes at", `${close.time} ${close.zone}`],
    ["Base", `${baseInWords(base, 2)} on ${base.date}`],
    ["Rebased on", levels[0]!.date > base.date ? levels[0]!.date : undefined],
    ["Launch", launch],
    ["Prices ended on", ended],
    ["Ceased after", cessation?.lastDay],
    ["Methodology", `Version ${version}`],
    ["Benchmark", benchmark?.name],
    ["Dividend yield", dividendYield && formatPercent(dividendYield.value, 2)],
    ...namedIdentifiers(identifiers),
  ];
  return {
    ticker,
    name: index.name,
    summary: index.summary,
    labels: [
      kind === "sandbox" ? "Sandbox: not official index values" : [],
      simulated ? "Simulated data" : [],
      isSuspended ? "Publication suspended" : [],
      ended ? `Prices ended on ${ended}` : [],
    ].flat(),
    day,
    level,
    launch,
    facts: facts.flatMap(([label, value]) => (value ? [[label, value] as const] : [])),
    levels,
    periods: againstBenchmark(performanceByPeriod(levels, launch), benchmark),
    years: againstBenchmark(calendarReturns(levels, launch, "year").slice(-MOST_LISTED).reverse(), benchmark),
    benchmark: benchmark && { name: benchmark.name, levels: benchmark.levels.filter(({ date }) => date <= day) },
    notes: [
      benchmark ? describeBenchmark(benchmark, index) : [],
      dividendYield ? describeYield(dividendYield) : [],
    ].flat(),
    sectors,
    countries,
    assets: constituents.length,
    largest: constituents.slice(0, MOST_LISTED).map(({ asset, name, weight }) => ({ asset, name, weight })),
    changesAfterClose: afterClose !== undefined,
    review: (await reviewResults(scope, index, at)).find((one) => one.status !== "announced" && one.effective <= day),
  };
}

export const printFactsheet = (factsheet: Factsheet): Promise<Buffer> =>
  printPdf("lib/publication/factsheet/render-factsheet.tsx", "renderFactsheet", factsheet);
