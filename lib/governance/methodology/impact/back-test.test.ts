import { expect, it } from "vitest";
import { calculate } from "../../../engine/calculate";
import { marketOf } from "../../../engine/testing/market";
import { cappedAt, indexOf, largest, MONTHLY } from "../../../engine/testing/methodology";
import type { Day } from "../../../core/time/day";
import { backTest } from "./back-test";

// A is 60% of the market until it doubles on 10 March. C overtakes B on 10 April.
const market = marketOf({
  A: { "2021-01-01": 60, "2021-03-10": 120 },
  B: 30,
  C: { "2021-01-01": 10, "2021-04-10": 40 },
});
const through = "2021-04-30" as Day;
const child = indexOf({ selection: [{ step: "from-index", index: "TEST" }] }, { ticker: "CHILD" });
const run = (present: Record<string, unknown>, proposed: Record<string, unknown>) =>
  backTest({ indices: [indexOf(present), child], draft: indexOf(proposed), market, through, held: new Map() });

it("gives both histories, their figures, and each review that would have differed", () => {
  const { levels, indices } = run({}, { weighting: cappedAt("50%") });
  const [own, dependent] = indices;
  // A's doubling adds its weight: 60% or 50%.
  expect(levels.find(([day]) => day === "2021-03-10")).toEqual(["2021-03-10", "160.00", "150.00"]);
  const alone = calculate({ indices: [indexOf({ weighting: cappedAt("50%") })], market, through }).get("TEST")!;
  expect(levels.map(([, , level]) => level)).toEqual(alone.closes.map(({ level }) => level));

  expect(own.differing.map(({ id, moved }) => [id, Number(moved)])).toEqual([
    ["2021-04", 0.1315789474],
    ["2021-03", 0.25],
    ["2021-02", 0.1],
    ["2021-01", 0.1],
  ]);
  // Uncapped, the weights drift with the market and nothing is traded. Capped, A goes from 2/3 back to 1/2 in March,
  // and from 1/2 of 1.375 back to 1/2 in April: over 89 days.
  expect(Number(own.present!.turnover)).toBe(0);
  expect(Number(own.proposed.turnover)).toBeCloseTo(((1 / 6 + 0.5 - 0.5 / 1.375) * 365.25) / 89, 6);
  // 190 against 150 × 1.375.
  expect(Number(own.tracking!.difference)).toBe(0.1625);
  expect(own.next.weights[0]).toEqual({ asset: "A", present: "0.6315789474", proposed: "0.5000000000" });
  // It reads which assets its parent chose, and not their weights.
  expect(dependent).toMatchObject({ ticker: "CHILD", reviews: 4, differing: [] });
});

it("follows a change of constituents into the indices that are built on it", () => {
  const [own, dependent] = run({}, { selection: largest(2) }).indices;
  for (const { differing } of [own, dependent!]) {
    expect(differing.map(({ removed }) => removed)).toEqual([["B"], ["C"], ["C"], ["C"]]);
  }
});

it("warns of a cap that cannot hold, and not of one that can", () => {
  const under = (max: string) => run({}, { weighting: cappedAt(max) }).indices[0].shortfalls;
  expect(under("50%")).toEqual([]);
  expect(under("5%")).toEqual([{ reviews: 4, latest: "2021-04", text: expect.stringContaining("5% cap cannot hold") }]);
});

it("says why a draft gives no history", () => {
  const tried = (draft: ReturnType<typeof indexOf>) => () =>
    backTest({ indices: [], draft, market, through, held: new Map() });
  expect(tried(indexOf({}, { currency: "JPY" }))).toThrow(/^TEST as drafted on 2021-01-31: .*no rate from that to JPY/);
  expect(tried(indexOf({ universe: { class: "etp" } }))).toThrow(/^No review since 2021-01-31 finds a constituent/);
  expect(tried(indexOf({ close: { time: "17:00", zone: "UTC", calendar: "nowhere" } }))).toThrow(
    /^TEST as drafted on 2021-02-01/,
  );
});

it("counts every step of a phased rebalance as turnover", () => {
  const rulesOver = (phaseOver: number) => ({
    schedule: { ...MONTHLY, months: ["March"], phaseOver },
    weighting: cappedAt("50%"),
  });
  const [{ present, proposed }] = run(rulesOver(1), rulesOver(5)).indices;
  // A goes from 2/3 back to 1/2, at once or in five steps on which no price moves.
  for (const { turnover } of [present!, proposed]) expect(Number(turnover)).toBeCloseTo(365.25 / 6 / 89, 6);
});
