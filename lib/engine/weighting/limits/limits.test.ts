import { describe, expect, it } from "vitest";
import { Decimal, sum } from "../../../core/numbers/decimal";
import { describeStep } from "../../models/holdings/guide";
import { marketOf, sized } from "../../testing/market";
import { indexOf } from "../../testing/methodology";
import { reviewHolding } from "../../testing/scenario";

const weigh = (assets, steps, facts = []) =>
  reviewHolding(
    indexOf({ weighting: [{ step: "market-cap" }, ...[steps].flat().map((one) => ({ step: "limits", ...one }))] }),
    marketOf(assets, { facts: facts.map((fact) => `2021-01-01,${fact}`), through: "2021-01-25" }),
    "2021-01",
  );
const times = (count, value) => Array(count).fill(value);
const percents = (review, assets) =>
  Object.keys(assets).map((asset) => Number((review.weights[asset] * 100).toFixed(8)));
const rows = ({ limits }) =>
  limits.map(({ subject, side, bound, value, headroom, nearest }) =>
    [subject, side, bound, Number(value), Number(headroom), nearest ?? []].flat().join(" "),
  );

const [issuer, sector, region] = ["issuer", "sector", "region"].map((fact) => ({ fact }));
const UCITS = { by: issuer, max: "10%", above: "5%", aboveTotal: "40%" };
const FOUR = { A: 40, B: 30, C: 20, D: 10 };
const CROSSED = [
  "A,sector,x",
  "B,sector,x",
  "C,sector,y",
  "D,sector,y",
  "A,region,n",
  "B,region,s",
  "C,region,n",
  "D,region,s",
];

describe("caps by rank", () => {
  it("stand in for the cap, for the largest before capping", () => {
    // C and D share the 50% that is left as 2 to 1, which would take C past 25%.
    const review = weigh({ A: 50, B: 35, C: 10, D: 5 }, { largest: ["30%", "22%"], max: "25%" });
    expect(review.weights).toEqual({ A: "0.3", B: "0.22", C: "0.25", D: "0.23" });
    expect(review.reason("B", "limits").text).toBe(
      "The limits take it from 35.0000% to 22.0000%, its cap as number 2 by size.",
    );
    expect(rows(review)).toEqual([
      "The largest max 0.3 0.3 0 A",
      "Number 2 by size max 0.22 0.22 0 B",
      "Each other constituent max 0.25 0.25 0 C",
    ]);
  });

  it("stop the review where they cannot hold, as they are no single cap", () => {
    expect(() => weigh(FOUR, { largest: ["30%"], max: "20%" })).toThrow("A at most 30% and B, C, D at most 20% each");
  });
});

describe("several groupings", () => {
  const groups = [sector, region].map((by) => ({ by, max: "50%" }));

  it("hold at once, at the least sum of squares", () => {
    // A = D = t and B = C = 50% - t. The sum is least where t (1/40 + 1/10) = (50% - t) (1/30 + 1/20).
    const review = weigh(FOUR, { groups }, CROSSED);
    expect(review.outcome.components.map(({ asset, weight }) => asset + weight)).toEqual([
      "B0.3",
      "C0.3",
      "A0.2",
      "D0.2",
    ]);
    expect(review.reason("A", "limits").text).toContain("to 20.0000%, with x at its cap and n at its cap.");
    expect(review.warned).toEqual([]);
  });

  it("name the bounds that conflict only across groupings", () => {
    const named = [
      { by: sector, named: { x: { min: "70%" } } },
      { by: region, named: { n: { min: "70%" } } },
    ];
    const limits = { assets: { A: { max: "39%" } }, groups: named };
    expect(() => weigh(FOUR, limits, CROSSED)).toThrow("the sector x at least 70% and the region n at least 70%");
    expect(weigh(FOUR, { ...limits, ifImpossible: "equal" }, CROSSED).warned).toEqual(["cap-cannot-hold"]);
  });

  it("warn of a constituent that is in no group", () => {
    expect(weigh(FOUR, { groups }, CROSSED.slice(0, -1)).warned).toEqual(["no-group D"]);
  });
});

describe("UCITS 5/10/40", () => {
  it("leaves weights that meet it", () => {
    const sizes = [10, 10, 10, 10, ...times(12, 5)];
    expect(percents(weigh(sized("A", sizes), { groups: UCITS }), sized("A", sizes))).toEqual(sizes);
  });

  it("keeps as many of the largest above 5% as gives the least sum", () => {
    // Of six at 8%, five stay.
    const eights = sized("A", [...times(6, 8), ...times(26, 2)]);
    expect(percents(weigh(eights, { groups: UCITS }), eights).slice(0, 6)).toEqual([8, 8, 8, 8, 8, 5]);
    // But six at 7% that fall to 6.67% move less than one that falls to 5%.
    const sevens = sized("A", [...times(6, 7), ...times(29, 2)]);
    const review = weigh(sevens, { groups: UCITS });
    expect(percents(review, sevens).slice(0, 6)).toEqual(times(6, 6.66666667));
    expect(sum(review.outcome.components.slice(0, 6).map(({ weight }) => weight)).toFixed()).toBe("0.4");
    expect(review.reason("A01", "limits").text).toContain("with the issuers above 5% together at their cap.");
    expect(rows(review)[1]).toBe("The issuers above 5% together max 0.4 0.4 0");
  });

  it("counts an issuer's share classes together", () => {
    const assets = sized("A", [9, 6, ...times(34, 2.5)]);
    const review = weigh(assets, { groups: UCITS }, ["A01,issuer,Big", "A02,issuer,big"]);
    expect(percents(review, assets).slice(0, 2)).toEqual([6, 4]);
  });

  it("gives the place of an issuer that other limits hold below 5% to the next", () => {
    const assets = sized("A", [12, ...times(4, 10), 8, ...times(20, 2)]);
    const review = weigh(assets, { assets: { A01: { max: "4%" } }, groups: UCITS });
    expect(percents(review, assets).slice(0, 6)).toEqual([4, 10, 10, 10, 10, 5]);
  });

  it("holds with sixteen issuers, and not with fifteen", () => {
    const sizes = Array.from({ length: 16 }, (_, at) => 20 - at);
    expect(percents(weigh(sized("A", sizes), { groups: UCITS }), sized("A", sizes))).toEqual([
      ...times(4, 10),
      ...times(12, 5),
    ]);
    expect(() => weigh(sized("A", sizes.slice(1)), { groups: UCITS })).toThrow(
      "keep the issuers above 5% together to 40%",
    );
  });

  it("holds with sectors and regions on 3,000 stocks", () => {
    const assets = sized(
      "A",
      Array.from({ length: 3000 }, (_, at) => Math.round(1e7 / (at + 3) ** 1.6)),
    );
    const facts = Object.keys(assets).flatMap((asset, at) => [
      `${asset},issuer,i${at % 2800}`,
      `${asset},sector,s${(at * 7) % 11}`,
      `${asset},region,r${Math.floor(Math.sqrt(at * 5)) % 30}`,
    ]);
    const groups = [UCITS, { by: sector, max: "12%" }, { by: region, min: "1%", max: "15%" }];
    const { limits, outcome } = weigh(assets, { groups }, facts);
    expect(limits.filter(({ headroom }) => new Decimal(headroom).lessThan(0))).toEqual([]);
    expect(limits.filter(({ headroom }) => headroom === "0").length).toBeGreaterThan(2);
    expect(sum(outcome.components.map(({ weight }) => weight)).toFixed()).toBe("1");
  });

  it("has its sentence, and refuses half of it with the place", () => {
    const [, rule] = indexOf({ weighting: [{ step: "equal" }, { step: "limits", groups: [UCITS] }] }).versions[0]
      .weighting;
    expect(describeStep("weighting", rule, "USD")).toContain(
      "each issuer at most 10%; the issuers above 5% together at most 40%.",
    );
    const wrong = (groups) => () => weigh(FOUR, { groups });
    expect(wrong([{ ...UCITS, aboveTotal: undefined }])).toThrow(
      "groups[0].aboveTotal is missing; expected it together",
    );
    expect(wrong({ ...UCITS, max: "ten" })).toThrow('groups.max is "ten"; expected a percentage');
    expect(wrong({ ...UCITS, cap: "5%" })).toThrow("groups.cap is not a setting");
    expect(wrong("issuer")).toThrow("expected a group of settings, or a list of them");
  });
});

describe("a review's final weights", () => {
  it("are held against an earlier step's bounds", () => {
    const review = weigh(
      FOUR,
      [{ step: "cap", max: "35%" }, { groups: { by: sector, named: { x: { min: "90%" } } } }],
      CROSSED,
    );
    expect(review.warnings.map(({ text }) => text)).toEqual([
      "The final weights break a bound of the cap step. Each constituent must weigh at most 35%, but A has 46.6667%.",
    ]);
    expect(review.limits.map(({ step, headroom }) => [step, Number(headroom).toFixed(4)])).toEqual([
      ["cap", "-0.1167"],
      ["limits", "0.0000"],
    ]);
  });

  it("raise no warning while those still hold", () => {
    const review = weigh(FOUR, [{ step: "cap", max: "50%" }, { min: "15%" }]);
    expect([review.warned, review.limits.map(({ nearest }) => nearest)]).toEqual([[], ["A", "D"]]);
  });
});

it("lets the large group's total of a two-tier cap fall to its maximum times its count", () => {
  const large = { above: "20%", atLeast: 1, total: "60%", min: "5%", max: "25%" };
  const assets = sized("A", [40, 30, ...times(5, 6)]);
  const review = weigh(assets, { step: "two-tier-cap", large, small: { max: "12%" } });
  expect([percents(review, assets), review.warned]).toEqual([[25, 25, ...times(5, 10)], ["large-group-lowered"]]);
  expect(() => weigh(assets, { step: "two-tier-cap", large, small: { max: "9%" } })).toThrow("cannot make 100%");
});
