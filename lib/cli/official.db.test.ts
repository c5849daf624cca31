import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { groupBy } from "../core/collections";
import { Decimal } from "../core/numbers/decimal";
import { calculateLevels, parseMethodology, readMarket } from "../library";
import { writing } from "../platform/context";
import { apiOf } from "../testing/api";
import { liveOf } from "../testing/live";
import { discrepanciesIn, failuresOf, withKey } from "../testing/proof";
import { describeShared, readSharedCsv, sharedPath } from "../testing/shared";
import { chooseIndices } from "./start/choose-indices";
import { prepareImport } from "./start/prepare-import";

type Level = Record<"date" | "index" | "level", string>;

/** By series, our level beside the published one. It is the same from the library as from an installation set up as `init` does. */
async function besideOfficial(
  name: string,
  provedOn: readonly string[],
): Promise<Map<string, [ours: Decimal, theirs: Decimal][]>> {
  const [folder, file] = [sharedPath("official", name), sharedPath("official", name, "index.yaml")];
  const { levels } = calculateLevels(readMarket(folder), parseMethodology(readFileSync(file, "utf8")));
  const calculated = groupBy(levels as readonly Level[], ({ index }) => index);
  const box = await withKey(await liveOf(chooseIndices({ index: [file] }, "public")!.indices, "2026-06-01"));
  await writing(box.visitor, prepareImport([], { data: [folder] }));

  const pairs = new Map<string, [Decimal, Decimal][]>();
  const official = groupBy(readSharedCsv<keyof Level>(`official/${name}/official.csv`), ({ index }) => index);
  for (const [ticker, published] of official) {
    const ours = calculated.get(ticker)!.map(({ date, level }) => ({ date, level }));
    expect(ours.map(({ date }) => date)).toEqual(published.map(({ date }) => date));
    expect((await apiOf(box)("operator", `GET /indices/${ticker}/levels`)).json.levels).toMatchObject(ours);
    for (const day of provedOn) expect(failuresOf(await box.closeFile(ticker, day))).toEqual({});
    pairs.set(
      ticker,
      published.map(({ level }, at) => [new Decimal(ours[at]!.level), new Decimal(level)]),
    );
  }
  expect(await discrepanciesIn(box.db)).toEqual([]);
  return pairs;
}

describeShared("real indices", () => {
  it("the Dow is the published close on 867 of 882 days, and within 0.04 on all", async () => {
    const pairs = (await besideOfficial("dow", ["2022-11-07", "2024-02-26", "2025-10-30"])).get("DOW30")!;
    const gaps = pairs.map(([ours, theirs]) => ours.minus(theirs).abs());
    expect(gaps).toHaveLength(882);
    expect(gaps.filter((gap) => gap.isZero()).length).toBeGreaterThanOrEqual(867);
    expect(Decimal.max(...gaps).toNumber()).toBeLessThanOrEqual(0.04);
  });

  it("each daily return of the S&P 500, price and total, is within 0.15 basis points", async () => {
    const series = await besideOfficial("sp500", ["2023-03-14", "2023-12-27", "2024-06-10"]);
    expect([...series.keys()]).toEqual(["US500", "US500T"]);
    for (const pairs of series.values()) {
      const gaps = pairs
        .slice(1)
        .map(([ours, theirs], at) => ours.dividedBy(pairs[at]![0]).minus(theirs.dividedBy(pairs[at]![1])).abs());
      expect(
        Decimal.max(...gaps)
          .times(10_000)
          .toNumber(),
      ).toBeLessThanOrEqual(0.15);
    }
  }, 300_000);
});
