import fc from "fast-check";
import { expect, it } from "vitest";
import { parentsFirst, parentsOf, withDependents, withParents } from "./series-graph";
import { indexOf } from "./testing/methodology";

const builtOn = (ticker: string, ...parents: string[]) =>
  indexOf({ selection: parents.map((index) => ({ step: "from-index", index })) }, { ticker });
const tickersOf = (series: readonly { ticker: string }[]) => series.map(({ ticker }) => ticker);
const ALL = [builtOn("TIP", "LEFT", "RIGHT"), builtOn("LEFT", "ROOT"), builtOn("RIGHT", "ROOT"), builtOn("ROOT")];
const [TIP, LEFT, , ROOT] = ALL;

it("puts each series after its parents, in whatever order they are given", () => {
  fc.assert(
    fc.property(fc.shuffledSubarray(ALL), (wanted) => {
      const ordered = withParents(wanted, ALL);
      for (const [at, series] of ordered.entries())
        expect(tickersOf(ordered.slice(0, at))).toEqual(expect.arrayContaining(parentsOf(series)));
      expect(parentsFirst(wanted, ALL)).toEqual(ordered.filter((series) => wanted.includes(series)));
    }),
    { seed: 1, numRuns: 30 },
  );
});

it("reaches what is built on a series, directly or through others", () => {
  expect(tickersOf(withDependents(["LEFT"], ALL))).toEqual(["TIP", "LEFT"]);
  expect(withDependents(["ROOT"], ALL)).toEqual(ALL);
});

it("prefers a wanted series to a known one of the same ticker", () => {
  const own = builtOn("ROOT");
  expect(withParents([LEFT!, own], ALL)[0]).toBe(own);
});

it("refuses a circle and a missing parent", () => {
  expect(() => withParents([builtOn("ROOT", "TIP")], ALL)).toThrow("ROOT reads TIP reads LEFT reads ROOT.");
  expect(() => withParents([TIP!], [ROOT!])).toThrow("TIP is built on LEFT, and there is no such index.");
});
