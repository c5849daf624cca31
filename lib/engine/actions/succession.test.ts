import { describe, expect, it } from "vitest";
import { Market } from "../market/market";
import { marketOf } from "../testing/market";
import { indexOf } from "../testing/methodology";
import { runOf } from "../testing/scenario";

/** OLD at 100 forks into OLD at 20 and NEW at 80, and NEW doubles on 10 April. */
function forkedOn(date: string) {
  const rows = marketOf({ OLD: { "2021-01-01": 100, [date]: 20 }, NEW: { [date]: 80, "2021-04-10": 160 } });
  const events = [{ date, asset: "OLD", event: "fork", ratio: "1", other: "NEW", successor: true }];
  return new Market(new Map(rows.assetIds.map((asset) => [asset, rows.series(asset)])), { events });
}
const single = (forks) => indexOf({ universe: { assets: ["OLD"] }, forks });

describe.each(["add-then-drop", "ignore"])("a successor, where the treatment of forks is %s", (treatment) => {
  const index = single({ treatment, followsSuccessor: true });

  it("replaces its parent after a day, and at every later review", () => {
    const run = runOf(index, forkedOn("2021-02-10"));
    expect(run.assetsOn("2021-02-11")).toEqual(["NEW", "OLD"]);
    expect(run.changesOn("2021-02-11")).toMatchObject([{ text: "OLD removed: NEW is ruled its successor." }]);
    expect(["2021-02-12", "2021-04-30"].map(run.assetsOn)).toEqual([["NEW"], ["NEW"]]);
    expect(run.levelsOn("2021-02-10", "2021-04-09", "2021-04-10")).toEqual(["100.00", "100.00", "200.00"]);
  });

  it.each(["2021-02-24", "2021-02-28"])("is not undone by a review that was held before its fork on %s", (date) => {
    const run = runOf(index, forkedOn(date));
    expect(run.assetsOn("2021-03-02")).toEqual(["NEW"]);
    expect(run.levelsOn("2021-03-02", "2021-04-10")).toEqual(["100.00", "200.00"]);
  });
});

it("leaves an index that follows no successor with the parent", () => {
  const run = runOf(single({ treatment: "ignore" }), forkedOn("2021-02-10"));
  expect(run.assetsOn("2021-04-30")).toEqual(["OLD"]);
  expect(run.levelsOn("2021-04-30")).toEqual(["20.00"]);
});

it("adds a forked coin only if the fact that the rule asks for is true on the fork's date", () => {
  const index = single({ treatment: "add-then-drop", onlyIf: "listed" });
  const heldWith = (...facts) =>
    runOf(index, marketOf({ OLD: 100, NEW: 10 }, { events: ["2021-02-10,OLD,fork,1,,NEW"], facts })).assetsOn(
      "2021-02-10",
    );
  expect(heldWith("2021-02-10,NEW,listed,true")).toEqual(["NEW", "OLD"]);
  expect(heldWith("2021-02-11,NEW,listed,true")).toEqual(["OLD"]);
});
