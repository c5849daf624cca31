import { readFileSync } from "node:fs";
import { beforeAll, expect, it } from "vitest";
import { groupBy } from "../core/collections";
import { calculate } from "../engine/calculate";
import { describeShared, readSharedCsv, readSharedMarket, sharedPath } from "../testing/shared";
import { parseMethodology } from "./parse";
import { seriesOf } from "./series";

const DOCUMENTS = ["income", "momentum", "world", "phased", "average", "client", "units"];

describeShared("the equity and factor examples on the world reference market", () => {
  let market, expected;
  beforeAll(() => {
    market = readSharedMarket("world");
    expected = groupBy(readSharedCsv("expected/world-levels.csv"), ({ index }) => index);
  });

  it.each(DOCUMENTS)("%s has every reference level, to the last digit", (name) => {
    const indices = seriesOf(parseMethodology(readFileSync(sharedPath("examples", `${name}.yaml`), "utf8"), name));
    const runs = calculate({ indices, market, through: market.lastDay });
    for (const { ticker } of indices) {
      const levels = runs.get(ticker).closes.map(({ day, level }) => `${ticker} ${day} ${level}`);
      expect(levels).toEqual(expected.get(ticker).map(({ index, date, level }) => `${index} ${date} ${level}`));
    }
  });
});
