import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { groupBy } from "../../core/collections";
import { Decimal, sum } from "../../core/numbers/decimal";
import { marketOf, sized } from "../testing/market";
import { indexOf } from "../testing/methodology";
import { check } from "../testing/property";
import { reviewHolding } from "../testing/scenario";

const weigh = (assets, weighting, facts = [], selection = []) =>
  reviewHolding(
    indexOf({ weighting, selection }),
    marketOf(assets, { facts: facts.map((fact) => `2021-01-01,${fact}`), through: "2021-01-25" }),
    "2021-01",
  );
const FOUR = { A: 60, B: 25, C: 10, D: 5 };
const SIZE = { step: "market-cap" };

describe("weights", () => {
  it("follow the square root of market cap", () => {
    const { weights } = weigh({ A: 36, B: 9, C: 1 }, [{ step: "proportional", to: "market-cap", squareRoot: true }]);
    expect(weights).toEqual({ A: "0.6", B: "0.3", C: "0.1" });
  });

  it("follow a fact, and drop an asset that has none above zero", () => {
    const review = weigh(
      FOUR,
      [{ step: "proportional", to: { fact: "users" } }],
      ["A,users,1", "B,users,3", "C,users,-2", "D,users,0"],
    );
    expect(review.weights).toEqual({ A: "0.25", B: "0.75" });
    expect(review.warned).toEqual(["no-weight C", "no-weight D"]);
  });

  it("stop for a fact that nobody gave", () => {
    const byUsers = [{ step: "proportional", to: { fact: "users" } }];
    expect(() => weigh({ A: 1, B: 1 }, byUsers, ["A,users,1"])).toThrow("B has no users by 2021-01-25");
  });

  it("are set by rank, and the others share the rest", () => {
    const smallestFirst = [{ step: "rank", by: "market-cap", order: "smallest-first" }];
    const { weights } = weigh(FOUR, [{ step: "by-rank", weights: ["50%", "30%"] }], [], smallestFirst);
    expect(weights).toEqual({ D: "0.5", C: "0.3", A: "0.1", B: "0.1" });
  });

  it("are scaled up, with a warning, where the selection turns an asset away", () => {
    const fixed = [{ step: "fixed", weights: { A: "60%", B: "20%", C: "20%" } }];
    expect(() => weigh({ A: 3, B: 2 }, fixed)).toThrow("C has no price at all");
    const review = weigh({ A: 3, B: 2, C: 1 }, fixed, [], [{ step: "top", count: 2 }]);
    expect(review.weights).toEqual({ A: "0.75", B: "0.25" });
    expect(review.warned).toEqual(["weight-unused C", "weights-scaled"]);
  });

  it("cannot be set above 100% in all", () => {
    expect(() => weigh(FOUR, [{ step: "by-rank", weights: ["60%", "50%"] }])).toThrow("add up to 100% at most");
    expect(() => weigh(FOUR, [{ step: "fixed", weights: { A: "0.6" } }])).toThrow("expected a percentage");
  });
});

describe("limits", () => {
  const sectors = ["A,sector,big", "B,sector,big", "C,sector,small", "D,sector,small"];
  const by = { fact: "sector" };

  it("hold a cap, a floor and an asset's own cap together", () => {
    // B and C share 100 - 34 - 10 as 25 to 10.
    const { weights } = weigh(FOUR, [SIZE, { step: "limits", min: "10%", max: "45%", assets: { A: { max: "34%" } } }]);
    expect(weights).toEqual({ A: "0.34", B: "0.4", C: "0.16", D: "0.1" });
  });

  it("hold an asset's cap inside its group's", () => {
    const review = weigh(FOUR, [SIZE, { step: "limits", max: "40%", groups: { by, max: "70%" } }], sectors);
    expect(review.weights).toEqual({ A: "0.4", B: "0.3", C: "0.2", D: "0.1" });
    expect(review.reason("B", "limits").text).toBe(
      "The limits take it from 25.0000% to 30.0000%, with big at its cap.",
    );
  });

  it("raise a named group to its floor", () => {
    const { weights } = weigh(
      FOUR,
      [SIZE, { step: "limits", groups: { by, named: { Small: { min: "66%" } } } }],
      sectors,
    );
    expect(weights).toEqual({ A: "0.24", B: "0.1", C: "0.44", D: "0.22" });
  });

  it.each([
    [{ groups: { by, max: "40%" } }, "the sector big at most 40% and the sector small at most 40% come to only 80%"],
    [{ min: "30%" }, "A, B, C, D at least 30% each come to 120%"],
    [{ max: "20%", assets: { A: { max: "35%" } } }, "A at most 35% and B, C, D at most 20% each come to only 95%"],
    [
      { max: "30%", groups: { by, named: { small: { min: "70%" } } } },
      "the sector small at least 70% conflicts with C, D at most 30% each",
    ],
    [{ groups: { by, named: { tiny: { min: "5%" } } } }, "the sector tiny at least 5% has no component"],
  ])("stop the review where they cannot hold, and name those that conflict: %j", (limits, conflict) => {
    expect(() => weigh(FOUR, [SIZE, { step: "limits", ...limits }], sectors)).toThrow(conflict);
  });

  it.each([{ groups: { by, max: "40%" }, ifImpossible: "equal" }, { max: "20%" }])(
    "give equal weights and a warning if the step says so, or is a single cap: %j",
    (limits) => {
      const review = weigh(FOUR, [SIZE, { step: "limits", ...limits }], sectors);
      expect([Object.values(review.weights), review.warned]).toEqual([Array(4).fill("0.25"), ["cap-cannot-hold"]]);
    },
  );

  it("stop the review for a single cap too, if the step says so", () => {
    expect(() => weigh(FOUR, [{ step: "cap", max: "20%", ifImpossible: "stop" }])).toThrow("come to only 80%");
  });

  it("all hold, whenever some weights could meet them", () => {
    const member = fc.record({
      size: fc.integer({ min: 1, max: 1e6 }),
      share: fc.integer({ min: 1, max: 9 }),
      group: fc.nat(3),
    });
    const slack = fc.array(fc.nat(10), { minLength: 4, maxLength: 4 });
    check(
      100,
      fc.property(fc.array(member, { minLength: 1, maxLength: 12 }), slack, (members, slacks) => {
        // The limits are drawn round weights that are known to meet them.
        const total = sum(members.map(({ share }) => share));
        const percentOf = (some) =>
          sum(some.map(({ share }) => share))
            .times(100)
            .dividedBy(total);
        const round = (percents, below, above) => ({
          min: Decimal.max(
            0,
            Decimal.min(...percents)
              .floor()
              .minus(below),
          ),
          max: Decimal.min(
            100,
            Decimal.max(...percents)
              .ceil()
              .plus(above),
          ),
        });
        const assets = sized(
          "A",
          members.map(({ size }) => size),
        );
        const named = Object.keys(assets).map((asset, at) => ({ asset, ...members[at] }));
        const groups = [...groupBy(named, ({ group }) => group).values()];
        const each = round(
          named.map((one) => percentOf([one])),
          slacks[0],
          slacks[1],
        );
        const together = round(groups.map(percentOf), slacks[2], slacks[3]);
        const written = ({ min, max }) => ({ min: `${min}%`, max: `${max}%` });

        const limits = { step: "limits", ...written(each), groups: { by, ...written(together) } };
        const review = weigh(
          assets,
          [SIZE, limits],
          named.map(({ asset, group }) => `${asset},sector,g${group}`),
        );
        expect(review.warned.filter((code) => !code.startsWith("no-weight"))).toEqual([]);
        const weights = new Map(review.outcome.components.map(({ asset, weight }) => [asset, weight]));
        const isWithin = (some, { min, max }) => {
          const percent = sum(some.map(({ asset }) => weights.get(asset) ?? 0))
            .times(100)
            .toDecimalPlaces(30);
          return percent.greaterThanOrEqualTo(min) && percent.lessThanOrEqualTo(max);
        };
        expect(named.filter((one) => !isWithin([one], each))).toEqual([]);
        expect(groups.filter((group) => !isWithin(group, together))).toEqual([]);
      }),
    );
  });
});
