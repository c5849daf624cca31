import { expect, it } from "vitest";
import { addDays, type Day } from "../../core/time/day";
import { pagesOf } from "../../testing/pdf";
import { againstBenchmark } from "../analysis/benchmark";
import { calendarReturns, performanceByPeriod } from "../analysis/performance";
import { renderFactsheet } from "./render-factsheet";

const some = <Item>(length: number, item: (at: number) => Item) => Array.from({ length }, (_, at) => item(at));

it("keeps the fullest factsheet to one page, and sums the smallest countries", async () => {
  const levels = some(530, (at) => ({ date: addDays("2015-06-01" as Day, 7 * at), level: String(100 + at) }));
  const [launch, day, benchmark] = ["2018-01-01" as Day, levels.at(-1)!.date, { name: "WORLD", levels }];
  const groups = (count: number) => some(count, (at) => ({ name: `Group ${at}`, assets: 1, weight: "0.04" }));
  const tickers = some(40, (at) => `STOCK${at}`);
  const pdf = await renderFactsheet({
    ticker: "FULL",
    name: "An index with everything",
    summary: "It has a summary that runs over two lines. ".repeat(4),
    labels: ["Simulated data"],
    ...{ day, launch, levels, benchmark, level: "629.00", assets: 3000, changesAfterClose: true },
    facts: some(13, (at) => [`Fact ${at}`, "A value"] as const),
    periods: againstBenchmark(performanceByPeriod(levels, launch), benchmark),
    years: againstBenchmark(calendarReturns(levels, launch, "year").slice(-10), benchmark),
    notes: some(2, () => "A note on the benchmark or on the dividend yield, which may be as long as a whole line is."),
    largest: some(10, (at) => ({ asset: tickers[at]!, name: "A company", weight: "0.01" })),
    sectors: groups(11),
    countries: groups(25),
    review: { id: "2025-06", month: "2025-06", effective: day, added: tickers, removed: tickers } as never,
  });
  const pages = await pagesOf(pdf);
  expect(pages).toHaveLength(1);
  for (const text of ["15 others 60.00%", "Whole history *", "Top 10 of 3,000 assets"])
    expect(pages[0]).toContain(text);
});
