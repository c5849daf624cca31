import { beforeAll, describe, expect, it } from "vitest";
import { calculate } from "../engine/calculate";
import { groupBy } from "../core/collections";
import { Decimal } from "../core/numbers/decimal";
import { withParents } from "../engine/series-graph";
import { describeShared, readSharedCsv, readSharedMarket } from "../testing/shared";
import { readCatalogue } from "./catalogue";
import { findIndex } from "./lookup";

// By market folder, the series that the reference files hold.
const SERIES = {
  crypto: [
    ...["MVDA", "MVDALC", "MVDAMC", "MVDASC", "MVDA5", "MVDA10", "MVDA25"],
    ...["MVBTC", "MVBCH", "MVDASH", "MVETH", "MVETC", "MVIOT", "MVLTC", "MVXMR", "MVXEM", "MVNEO", "MVXRP", "MVZEC"],
    ...["MVSBTC", "MVSETH", "MVLEADV", "MOON"],
  ],
  equities: ["SOSCRYEP", "SOSCRYEN", "SOSCRYET"],
};

const TOLERANCE = "1e-9";

/** The first few keys on which two maps differ, so that a failure does not print ten years. */
function differences(actual, expected, agree) {
  return [...new Set([...actual.keys(), ...expected.keys()])]
    .filter((key) => !actual.has(key) || !expected.has(key) || !agree(actual.get(key), expected.get(key)))
    .sort()
    .slice(0, 5)
    .map((key) => `${key}: ${actual.get(key) ?? "none"}, expected ${expected.get(key) ?? "none"}`);
}

for (const [folder, tickers] of Object.entries(SERIES)) {
  describeShared(`the catalogue on the ${folder} reference market`, () => {
    let catalogue, runs, levels, weights;

    beforeAll(() => {
      catalogue = readCatalogue();
      const wanted = tickers.map((ticker) => findIndex(catalogue, ticker));
      const market = readSharedMarket(folder);
      runs = calculate({ indices: withParents(wanted, catalogue), market, through: market.lastDay });
      levels = groupBy(readSharedCsv(`expected/${folder}-levels.csv`), (row) => row.index);
      weights = groupBy(readSharedCsv(`expected/${folder}-reviews.csv`), (row) => row.index);
    });

    describe.each(tickers)("%s", (ticker) => {
      it("has the reference level, to the cent, on the same days", () => {
        // The reference leaves out a back-cast before the base date.
        const { base } = findIndex(catalogue, ticker);
        const closes = runs.get(ticker).closes.filter(({ day }) => day >= base.date);
        const actual = new Map(closes.map(({ day, level }) => [day, level]));
        const expected = new Map(levels.get(ticker).map(({ date, level }) => [date, level]));
        expect(differences(actual, expected, (a, b) => a === b)).toEqual([]);
      });

      it("has the reference constituents and weights at every review", () => {
        // The reference leaves out reviews that chose a single asset.
        const actual = new Map(
          runs
            .get(ticker)
            .reviews.filter(({ outcome }) => outcome.components.length > 1)
            .flatMap(({ outcome }) =>
              outcome.components.map(({ asset, weight }) => [`${outcome.dates.dataDate} ${asset}`, weight]),
            ),
        );
        const expected = new Map(weights.get(ticker)?.map((row) => [`${row.data_date} ${row.asset}`, row.weight]));
        const agree = (a, b) => new Decimal(a).minus(b).abs().lessThanOrEqualTo(TOLERANCE);
        expect(differences(actual, expected, agree)).toEqual([]);
      });
    });
  });
}
