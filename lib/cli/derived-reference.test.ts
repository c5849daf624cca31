import { expect, it } from "vitest";
import { Decimal } from "../core/numbers/decimal";
import { levelsOf } from "../library/levels";
import { listMarketFiles, readMarket } from "../market/read/folder";
import { describeShared, readSharedCsv, readSharedMarket, sharedPath } from "../testing/shared";
import { resolveIndices } from "./inputs";

const EXAMPLES = ["cash", "excess", "hedged", "less5", "less50", "mixed", "short", "target", "twice"];
const quiet = () => {};

describeShared("derived indices", () => {
  it("have every reference level of the examples, to the last digit", () => {
    const family = resolveIndices(EXAMPLES.map((name) => sharedPath("examples", `${name}.yaml`)));
    const lines = (rows) => rows.map(({ index, date, level }) => `${index} ${date} ${level}`).sort();
    const expected = readSharedCsv("expected/world-levels.csv").filter(({ index }) =>
      EXAMPLES.includes(index.toLowerCase()),
    );
    expect(lines(levelsOf(family, readSharedMarket("world"), undefined, quiet))).toEqual(lines(expected));
  });

  it.each(["sofr", "estr", "saron", "risk-control"])("have every published level of %s", (name) => {
    const family = resolveIndices([sharedPath("official", name, "index.yaml")]);
    const market = readMarket(listMarketFiles([sharedPath("official", name)], quiet), quiet);
    const ours = new Map(levelsOf(family, market, undefined, quiet).map(({ date, level }) => [date, level]));
    const published = readSharedCsv(`official/${name}/official.csv`);
    expect(published.length).toBeGreaterThan(30);
    expect(published.filter(({ date, level }) => !new Decimal(level).equals(ours.get(date) ?? NaN))).toEqual([]);
  });
});
