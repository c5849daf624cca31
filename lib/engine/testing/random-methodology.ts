import fc from "fast-check";
import { cappedAt, indexOf, MONTHLY, TWO_TIER } from "./methodology";

const measure = fc.constantFrom("market-cap", "adtv");
const upTo = (max: number, min = 0) => fc.integer({ min, max });

const screens = fc.subarray([
  { step: "fact-screen", fact: "excluded", mustBe: false },
  { step: "fast-track", days: 10, adtv: 1_000_000 },
  { step: "threshold", measure: "adtv", atLeast: 600_000 },
]);
const ranking = fc.oneof(
  measure.map((by) => ({ step: "rank", by })),
  fc.constant({ step: "rank-sum", by: ["market-cap", "adtv"] }),
);
const buffer = fc
  .tuple(upTo(4, 1), upTo(2), upTo(4))
  .map(([top, places, reach]) => ({ step: "buffer", count: top + places, top, keepTo: top + reach }));
const fromParent = fc.constantFrom(
  { step: "from-index", index: "PARENT" },
  { step: "from-index", index: "PARENT", orCurrent: true },
  { step: "not-in-index", index: "PARENT" },
  { step: "selection-list", size: 5, fillFrom: "PARENT", currentAdtv: 600_000, entrantAdtv: 1_000_000 },
);

const sameDay = { from: "rebalance" };
const schedule = fc.constantFrom(
  MONTHLY,
  { ...MONTHLY, months: ["March", "June", "September", "December"] },
  { ...MONTHLY, dataDate: sameDay, announcement: { ...sameDay, time: "17:00", zone: "UTC" } },
);

function rules(first: fc.Arbitrary<object[]>, treatments: readonly string[]) {
  return fc.record({
    selection: fc.tuple(first, screens, ranking, buffer).map((steps) => steps.flat()),
    weighting: fc.oneof(
      fc.constant([{ step: "market-cap" }]),
      upTo(70, 15).map((max) => cappedAt(`${max}%`)),
      fc.constant(TWO_TIER),
      fc.constantFrom(
        [{ step: "equal" }],
        [{ step: "by-rank", weights: ["40%", "25%"] }],
        [{ step: "market-cap" }, { step: "fixed", weights: { A: "25%" } }],
        [
          { step: "proportional", to: "market-cap", squareRoot: true },
          { step: "limits", min: "10%", max: "45%", ifImpossible: "equal" },
        ],
      ),
    ),
    formula: fc.record({
      kind: fc.constantFrom("laspeyres", "shares"),
      weightsHoldAt: fc.constantFrom("dataDate", "rebalance"),
    }),
    forks: fc
      .tuple(fc.constantFrom(...treatments), upTo(5, 1))
      .map(([treatment, count]) => (treatment === "add-then-trim" ? { treatment, count } : { treatment })),
    deletions: fc.record({ replace: fc.boolean() }),
  });
}

const ADDING = ["add-until-review", "add-then-drop", "add-then-trim"];

function family(treatments: readonly string[]) {
  const child = rules(
    fromParent.map((step) => [step]),
    treatments,
  );
  return fc.record({
    schedule,
    base: fc.constantFrom("2021-01-31", "2021-01-12", "2021-02-24"),
    parent: rules(fc.constant([]), treatments),
    child,
    amended: fc.option(child, { freq: 2 }),
  });
}

/** The settings of PARENT, and of TEST, which is built on it and may change its rules in March. */
export const anyFamily = family([...ADDING, "ignore"]);
/** An index that ignores a fork loses its value, and these do not. */
export const forkKeepingFamily = family(ADDING);

type FamilyPlan = typeof anyFamily extends fc.Arbitrary<infer Plan> ? Plan : never;

export function familyOf({ schedule, base, parent, child, amended }: FamilyPlan) {
  const start = { base: { date: base, value: 100 } };
  const later = amended ? [{ ...amended, version: "2", effective: "2021-03-10" }] : [];
  return [
    indexOf({ schedule, ...child }, start, ...later),
    indexOf({ schedule, ...parent }, { ...start, ticker: "PARENT" }),
  ];
}
