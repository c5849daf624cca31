import { expect, it } from "vitest";
import { addDays, weekday, type Day } from "../../core/time/day";
import { readGuide } from "../../assurance/guide/read-guide";
import { benchmarkFaults } from "../../governance/methodology/check-draft";
import { loadOutlook } from "../../governance/methodology/outlook";
import { readAssessment } from "../../governance/reviews/read-review";
import { reading, writing } from "../../platform/context";
import { apiOf } from "../../testing/api";
import { liveWith, stockIndex } from "../../testing/live-stocks";
import { pagesOf } from "../../testing/pdf";
import { setVisibility } from "../visibility";

const LAST = "2022-03-31";
const DAYS = Array.from({ length: 396 }, (_, at) => addDays("2021-03-01" as Day, at)).filter((day) => weekday(day) < 6);

/**
 * A, B and C are worth 500, 300 and 200 throughout. In the last twelve months A paid 1 on its price of 50, and B 0.30
 * on 30, so the yield is 50% x 2% + 30% x 1% = 1.3%. The imported series rises by a tenth in March 2022, and starts late.
 */
async function installation() {
  const indices = [
    stockIndex({}, { ticker: "WIDE", name: "The wide index", benchmark: "Outside 50" }),
    stockIndex(
      {},
      {
        ticker: "NARROW",
        name: "The narrow index",
        benchmark: "WIDE",
        variants: [{ ticker: "NARROWN", name: "Net", benchmark: "WIDE" }],
      },
    ),
  ];
  const live = await liveWith(
    indices,
    {
      assets: ["A,Alder,equity,USD,XNYS,US", "B,Birch,equity,USD,XNYS,GB", "C,Cedar,equity,USD,XNYS,US"],
      prices: DAYS.flatMap((day) => [`${day},A,50,10,100`, `${day},B,30,10,100`, `${day},C,20,10,100`]),
      facts: ["2021-01-01,A,sector,Energy", "2021-01-01,B,sector,Energy", "2022-01-01,B,sector,Utilities"],
      events: ["2021-03-15,A,dividend,,0.7", "2021-09-15,A,dividend,,1", "2022-02-15,B,dividend,,0.3"],
      levels: ["2022-02-25,Outside 50,200", `${LAST},Outside 50,220`],
    },
    LAST,
  );
  return { ...live, indices, api: apiOf(live) };
}

const weightsIn = (groups: { name: string; weight: string }[]) => groups.map((one) => [one.name, Number(one.weight)]);

it("gives clients sectors, countries, the dividend yield and the benchmark, and staff a review by sector", async () => {
  const { api, as, visitor, indices } = await installation();
  const { json } = await api("visitor", "GET /indices/WIDE/characteristics");
  expect(weightsIn(json.sectors)).toEqual([
    ["Energy", 0.5],
    ["Utilities", 0.3],
    ["Not classified", 0.2],
  ]);
  expect(weightsIn(json.countries)).toEqual([
    ["United States", 0.7],
    ["United Kingdom", 0.3],
  ]);
  expect(json.dividendYield).toEqual({ value: "0.01300000", coverage: "1.00000000" });
  const earlier = (await api("visitor", "GET /indices/WIDE/characteristics?date=2021-12-31")).json;
  expect([weightsIn(earlier.sectors)[0], earlier.dividendYield]).toEqual([["Energy", 0.8], undefined]);

  const { periods } = (await api("visitor", "GET /indices/WIDE/benchmark")).json;
  expect(periods[0]).toMatchObject({ period: "1 month", benchmarkReturn: "0.10000000", difference: "-0.10000000" });
  expect(periods[1]).not.toHaveProperty("benchmarkReturn");
  const factsheet = await pagesOf((await api("visitor", "GET /indices/WIDE/factsheet")).bytes);
  expect(factsheet).toHaveLength(1);
  for (const text of [
    "Benchmark Outside 50",
    "Dividend yield 1.30%",
    "Utilities 30.00%",
    "United States 70.00%",
    "10.00%",
  ])
    expect(factsheet[0]).toContain(text);

  const preview = (await api("operator", "GET /indices/WIDE/preview")).json;
  expect(preview.sectors[0]).toEqual({ name: "Energy", assets: 1, before: "0.5000000000", after: "0.5000000000" });
  expect((await api("operator", "GET /indices/WIDE/preview?format=csv")).text).toMatch(
    /\nB,Birch,kept,0.3,0.3,.*,Utilities,United Kingdom,/,
  );
  const source = { ticker: "WIDE", preview: LAST as Day };
  expect(await readAssessment(as("operator"), source, "B")).toMatchObject({ asset: "B", selected: true });
  await expect(readAssessment(as("operator"), source, "Z")).rejects.toThrow("does not consider Z");

  const scope = await reading(visitor);
  const faultsOf = async (source: string) =>
    benchmarkFaults(scope, await loadOutlook(scope), { kind: "launch", source } as never);
  expect(await Promise.all(indices.map(({ source }) => faultsOf(source)))).toEqual([[], []]);
  expect(await faultsOf(indices[0]!.source.replace("Outside 50", "Outside 5"))).toEqual([
    expect.stringContaining('"Outside 5" is no index here'),
  ]);
});

it("shows nothing of a benchmark that the reader may not see", async () => {
  const { api, as, visitor } = await installation();
  const shownTo = async (who: string) => {
    const { paper, shown } = await readGuide(who === "visitor" ? visitor : as(who), "NARROW");
    const factsheet = await pagesOf((await api(who, "GET /indices/NARROW/factsheet")).bytes);
    const texts = [
      JSON.stringify(paper),
      shown.index.source,
      factsheet[0]!,
      (await api(who, "GET /indices/NARROW/benchmark")).text,
    ];
    return texts.map((text) => /WIDE|wide index/.test(text));
  };
  await writing(as("operator"), (scope) => setVisibility(scope, "WIDE", "internal", "Not for clients."));
  expect(await shownTo("operator")).toEqual([true, true, true, true]);
  expect(await shownTo("visitor")).toEqual([false, false, false, false]);
  expect((await api("visitor", "GET /indices/NARROW/benchmark")).text).not.toMatch(/benchmark/i);
});
