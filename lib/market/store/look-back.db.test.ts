import { expect, it } from "vitest";
import { Decimal } from "../../core/numbers/decimal";
import { addDays, type Day } from "../../core/time/day";
import { stockIndexOf, stocksOf } from "../../engine/testing/equities";
import { reviewOf, runOf } from "../../engine/testing/scenario";
import { explanationOf, contentOf } from "../../governance/proposals/store";
import { readIndexFile } from "../../publication/files/index-file";
import { levelsOf } from "../../publication/levels";
import { apiOf } from "../../testing/api";
import { deskOf } from "../../testing/overrides";
import { discrepanciesIn, failuresOf, withKey } from "../../testing/proof";
import { blockingExceptions } from "../exceptions/holds";

/** A price that wanders about `level` from a day on, by a pattern of its own. */
const wandering = (level: number, pace: number, from: string, through = "2021-04-30") => {
  const rows = {};
  for (let [day, at] = [from as Day, 0]; day <= through; day = addDays(day, 1), at++)
    rows[day] = (level * (1 + (pace * at) / 5000 + ((at * at * pace) % 7) / 300)).toFixed(2);
  return rows;
};

// A pays dividends, one in euros. B splits, and spins off N, which is listed in euros. C is halted for most of a year,
// so its last 20 closes reach far back. D repeats its price through a dividend just as a review's year begins. E is new.
const market = stocksOf(
  {
    A: wandering(100, 1, "2019-12-01"),
    B: {
      ...wandering(80, 2, "2019-12-01", "2020-07-14"),
      "2020-07-15": { price: 44, supply: 2e6 },
      ...wandering(44, 3, "2020-07-16"),
    },
    C: { ...wandering(30, 4, "2019-12-01", "2020-02-10"), "2020-02-11": null, ...wandering(33, 5, "2021-01-20") },
    D: {
      "2019-12-01": 50,
      "2020-03-10": { volume: 0 },
      "2020-04-02": { price: 47, volume: 9 },
      ...wandering(47, 6, "2020-04-03"),
    },
    E: wandering(10, 8, "2020-11-01"),
    N: wandering(4, 9, "2020-10-20"),
  },
  {
    events: [
      ...["2020-02-03,A,dividend,,1", "2020-06-10,A,dividend,,1,,EUR", "2020-12-10,A,dividend,,1.5"],
      ...["2020-05-05,B,dividend,,2", "2020-07-15,B,split,2", "2020-11-02,B,spin_off,0.1,,N"],
      ...["2020-02-05,C,dividend,,0.2,,EUR", "2020-09-01,C,dividend,,1", "2020-03-20,D,dividend,,3"],
    ],
    facts: [..."ABCDEN"].flatMap((asset, at) =>
      [`free_float,${50 + 10 * at}%`, `sector,s${at % 2}`, `issuer,i${at % 5}`].map(
        (fact) => `2019-12-01,${asset},${fact}`,
      ),
    ),
    fx: Object.entries(wandering(1.2, 1, "2019-12-01")).map(([date, usd]) => ({ date, currency: "EUR", usd })),
  },
  { N: { currency: "EUR" } },
);

const indexOf = (ticker: string, by: unknown, count: number, weighting: object[]) =>
  stockIndexOf(
    {
      selection: [
        { step: "rank", by },
        { step: "top", count },
      ],
      weighting,
      formula: { kind: "laspeyres" },
    },
    { ticker },
  );
const [volatility, dividendYield] = [{ volatility: { days: 20 } }, { dividendYield: { months: 12 } }];
const groups = [
  { by: { fact: "issuer" }, max: "35%", above: "20%", aboveTotal: "45%" },
  { by: { fact: "sector" }, max: "55%" },
];
const INDICES = [
  indexOf("MOMENTUM", { return: { months: 12, skipMonths: 1 } }, 3, [
    { step: "proportional", to: { return: { months: 12 } }, squareRoot: true },
  ]),
  indexOf("CALM", volatility, 6, [{ step: "proportional", to: volatility, inverse: true }]),
  indexOf("INCOME", dividendYield, 3, [{ step: "proportional", to: dividendYield }]),
  indexOf("FLOAT", "float-market-cap", 6, [{ step: "float-market-cap" }, { step: "limits", groups }]),
];
const TICKERS = INDICES.map(({ ticker }) => ticker);

it("serves what the whole market gives where rules look back, float and limit, with evidence that verifies", async () => {
  const box = await withKey(await deskOf({ market, indices: INDICES, asOf: "2021-03-26" }));
  const ids = TICKERS.map((ticker) => `${ticker}-2021-03`);
  const contentNow = async (id: string) => contentOf(box.db, await box.proposal(id));
  for (const [at, index] of INDICES.entries()) {
    const { outcome, warnings, assessments, limits } = reviewOf(index, market, "2021-03");
    expect(await contentNow(ids[at]!)).toMatchObject({ outcome, warnings });
    expect(await explanationOf(box.db, await box.proposal(ids[at]!))).toEqual({ assessments, limits });
    for (const month of ["2021-01", "2021-02"])
      expect(failuresOf(await box.reviewFile(index.ticker, month))).toEqual({});
  }

  await box.act("operator", "submit", ids);
  await box.act("supervisor", "approve", ids);
  await box.move("2021-03-30");
  const fileOf = async (kind: "closing" | "next-open" | "pro-forma") =>
    (await readIndexFile(box.as("operator"), "FLOAT", kind, {})).rows;
  for (const kind of ["closing", "next-open", "pro-forma"] as const) {
    const rows = await fileOf(kind);
    expect(rows.find(({ asset }) => asset === "A")).toMatchObject({
      supply: "1000000",
      free_float: "0.5",
      quantity: "500000",
    });
    expect(Decimal.max(...rows.map((row) => row.cap_factor)).toFixed()).toBe("1");
  }
  const { text } = await apiOf(box)("operator", "GET /indices/FLOAT/constituents?format=csv&columns=all");
  expect(text).toContain("quantity,cap_factor,divisor,supply,free_float");

  await box.move("2021-04-03");
  for (const index of INDICES) {
    const { closes } = runOf(index, market, { through: "2021-04-02" as Day });
    expect(await levelsOf(box.db, index.ticker)).toEqual(closes.map(({ day, level }) => ({ date: day, level })));
    expect(failuresOf(await box.reviewFile(index.ticker, "2021-03"))).toEqual({});
  }
  expect(failuresOf(await box.closeFile("FLOAT", "2021-04-01"))).toEqual({});

  // A price of a year ago, and a dividend of last summer, reach the next review and its evidence.
  await box.move("2021-04-27");
  const april = ["MOMENTUM-2021-04", "INCOME-2021-04"];
  const before = await Promise.all(april.map(contentNow));
  const overrides = [
    await box.apply({ scope: ["MOMENTUM"], subject: "price", asset: "A", value: "70", from: "2020-04-26" }),
    await box.apply({
      scope: ["INCOME"],
      subject: "event",
      event: "dividend",
      asset: "A",
      amount: "3",
      from: "2020-06-10",
    }),
  ];
  for (const [at, id] of april.entries()) {
    expect((await contentNow(id)).outcome).not.toEqual(before[at].outcome);
    expect((await contentNow(id)).overrides).toEqual([overrides[at]]);
    expect((await box.view(overrides[at]!)).effects[0].review).toMatchObject({ dataDate: "2021-04-26" });
  }
  await box.act("operator", "submit", april);
  await box.act("supervisor", "approve", april);
  await box.move("2021-04-29");
  for (const ticker of ["MOMENTUM", "INCOME"]) {
    const file = await box.reviewFile(ticker, "2021-04");
    expect([failuresOf(file), file.discretion.length]).toEqual([{}, 1]);
  }
  expect(await discrepanciesIn(box.db)).toEqual([]);
});

it("lets nobody approve a review while a corporate action in a joining stock's history contradicts its prices", async () => {
  // B is too young for the first reviews. Its prices are adjusted for its split already.
  const stocks = stocksOf(
    { A: wandering(100, 1, "2019-12-01"), B: wandering(50, 2, "2020-03-01") },
    { events: ["2020-05-05,B,split,2"] },
  );
  const index = indexOf("MOMENTUM", { return: { months: 12 } }, 1, [{ step: "equal" }]);
  const box = await deskOf({ market: stocks, indices: [index], asOf: "2021-03-26" });
  const [exception] = await blockingExceptions(box.db, "MOMENTUM-2021-03");
  expect(exception).toMatchObject({ check: "unfollowed-split", asset: "B", day: "2020-05-05" });
  await expect(box.act("operator", "submit", ["MOMENTUM-2021-03"])).rejects.toThrow(exception.id);

  await box.apply({ scope: ["MOMENTUM"], subject: "event", event: "split", asset: "B", from: "2020-05-05" });
  await box.move("2021-03-27");
  expect(await blockingExceptions(box.db)).toEqual([]);
  await box.signOff("MOMENTUM-2021-03");
});
