import { expect, it } from "vitest";
import { Decimal, sum } from "../../core/numbers/decimal";
import { Market } from "../../engine/market/market";
import { stockIndexOf, stocksOf } from "../../engine/testing/equities";
import { runOf } from "../../engine/testing/scenario";
import { proposeCorporateAction } from "../../governance/corporate-actions/propose";
import { readCorporateAction } from "../../governance/corporate-actions/read";
import { resolveCorrection } from "../../governance/corrections/resolve-correction";
import type { OverrideInput } from "../../governance/overrides/entry";
import { proposeOverride } from "../../governance/overrides/propose-override";
import { loadPositions } from "../../operations/real-time/positions";
import { tickLevels } from "../../engine/models/holdings/real-time";
import { reading } from "../../platform/context";
import { apiOf } from "../../testing/api";
import { JUSTIFICATION } from "../../testing/overrides";
import { failuresOf, discrepanciesIn, withKey } from "../../testing/proof";
import { runningOf } from "../../testing/running";
import { contributionsTo } from "../analysis/contributions";
import { levelsOf } from "../levels";
import { readIndexFile } from "./index-file";

const indexOf = (ticker: string, rules: object, base: object = { value: 100 }) =>
  stockIndexOf(
    {
      schedule: { never: true, calendar: "weekdays" },
      close: { time: "22:00", zone: "UTC", calendar: "weekdays" },
      universe: { assets: ["A", "B"] },
      weighting: [{ step: "market-cap" }],
      formula: { kind: "laspeyres" },
      ...rules,
    },
    { ticker, returnType: "gross", base: { date: "2021-02-01", ...base }, launch: "2021-02-01" },
  );
const INDICES = [
  indexOf("CLOSE", { corporateActions: { adjust: "divisor", reinvest: "close", spinOff: "drop" } }),
  indexOf("OPEN", { corporateActions: { adjust: "divisor", reinvest: "open", spinOff: "price" } }),
  indexOf("AVERAGE", { weighting: undefined, forks: undefined, formula: { kind: "price-weighted" } }, { divisor: 2 }),
  indexOf("STAKED", { accrual: { fact: "staking_yield" } }),
];
const TICKERS = INDICES.map(({ ticker }) => ticker);

// Every price is the theoretical one, but for a rise of B from 80 to 84 on Monday the 15th.
const PAST = ["2021-02-03,A,spin_off,0.5,,N", "2021-02-04,B,share_change,1.1"];
const market = (through: string, dividend = "4") =>
  stocksOf(
    {
      A: { "2021-01-01": 100, "2021-02-03": 90, "2021-02-12": 86 },
      B: { "2021-01-01": 100, "2021-02-12": 80, "2021-02-15": 84 },
      N: 20,
    },
    {
      through,
      events: [...PAST, ...(through > "2021-02-10" ? [`2021-02-12,A,dividend,,${dividend}`] : [])],
      facts: ["2021-01-01,A,staking_yield,3.65%"],
      fx: [{ date: "2021-01-01", currency: "EUR", usd: "2" }],
    },
  );

it("carries each treatment from a proposal through the files, the real-time level and a correction to its evidence", async () => {
  const box = await withKey(await runningOf(INDICES, "2021-02-10T08:00", market("2021-02-09")));
  const rowsOf = async (ticker: string, kind: "closing" | "next-open", date?: string) =>
    (await readIndexFile(box.as("operator"), ticker, kind, { date })).rows;
  const lasts = async () => (await Promise.all(TICKERS.slice(0, 3).map(box.last))).map((one) => one.slice(11));

  const special = { event: "special_dividend", asset: "B", date: "2021-02-12", amount: "10", currency: "eur" } as const;
  const id = await proposeCorporateAction(box.as("operator"), { ...special, reason: "The company's notice." });
  const { effects } = await readCorporateAction(box.as("operator"), await box.proposal(id));
  // The spin-off took the divisor from 2 to 1.9, and EUR 10 is USD 20 of the 190 that are left.
  expect(effects.find(({ ticker }) => ticker === "AVERAGE")).toMatchObject({
    changes: [{ timing: "open", divisorBefore: "1.90000000000000", divisor: "1.70000000000000" }],
    quantities: [],
  });
  await box.pass(id);

  await box.load("2021-02-11T23:00", market("2021-02-11"));
  const opens = async (date?: string) => {
    const files = await Promise.all(TICKERS.slice(0, 3).map((ticker) => rowsOf(ticker, "next-open", date)));
    return files.map((rows) => rows.map(({ asset, price, level }) => `${asset} ${price} ${level}`).sort());
  };
  const [cum, ex] = [90, 86].map((price) => [`A ${price} 100.00`, "B 80 100.00"]);
  expect(await opens()).toEqual([cum, ex, cum]);

  box.setClock("2021-02-12T12:00Z");
  const { open } = await loadPositions(await reading(box.visitor));
  const ticks = tickLevels(
    open.filter(({ index }) => index.ticker !== "STAKED").map(({ position }) => position),
    () => undefined,
    box.now(),
  );
  expect(ticks.map(({ level }) => level)).toEqual(["100.00", "100.00", "100.00"]);

  await box.load("2021-02-15T23:00", market("2021-02-15"));
  expect(await opens("2021-02-11")).toEqual([cum, ex, cum]);
  // B has 88 of the 174 million, or 80 of the 166, and rises by a twentieth.
  expect(await lasts()).toEqual(["102.53", "102.53", "102.41"]);
  const whole = market("2021-02-15");
  const events = [...whole.records.events, { ...special, currency: "EUR" }];
  const replayed = new Market(new Map(whole.assetIds.map((asset) => [asset, whole.series(asset)])), {
    ...whole.records,
    events,
  });
  for (const index of INDICES) {
    const levels = await levelsOf(box.db, index.ticker);
    expect(levels).toEqual(runOf(index, replayed).closes.map(({ day, level }) => ({ date: day, level })));
    if (index.ticker === "STAKED") continue;
    // No corporate action earns anything, whichever stock's points it passes on.
    const { contributions } = await contributionsTo(await reading(box.visitor), index, levels.slice(3));
    expect(contributions.map(({ asset, points }) => `${asset} ${Number(Number(points).toFixed(2))}`)).toEqual([
      `B ${Number(new Decimal(levels.at(-1)!.level).minus(100))}`,
      "A 0",
    ]);
  }

  const closing = await rowsOf("CLOSE", "closing", "2021-02-12");
  const total = sum(closing.flatMap(({ value, dividend_cash }) => [value, dividend_cash]));
  expect([total.dividedBy(closing[0]!.divisor).toFixed(2), closing.map((row) => row.dividend_cash)]).toEqual([
    "100.00",
    ["0", "4000000"],
  ]);
  const { constituents } = (await apiOf(box)("operator", "GET /indices/AVERAGE/constituents?date=2021-02-12")).json;
  expect(constituents).toMatchObject([
    { asset: "A", dividendCash: "4" },
    { asset: "B", dividendCash: "0" },
  ]);

  const file = await box.closeFile("CLOSE", "2021-02-12");
  expect(file.dividends).toEqual([{ asset: "A", units: "1000000", amount: "4" }]);
  const doubled = [{ asset: "A", units: "2000000", amount: "2" }];
  expect(Object.keys(failuresOf({ ...file, dividends: doubled }))).toEqual(["publication", "signature"]);

  await box.load("2021-02-16T09:00", market("2021-02-15", "5"));
  await resolveCorrection(box.as("operator"), "COR-0001", { resolution: "restate", reason: "A wrong dividend." });
  await box.pass("COR-0001");
  expect((await box.closeFile("AVERAGE", "2021-02-12")).level).toBe("100.59");
  for (const ticker of TICKERS)
    for (const day of ["2021-02-03", "2021-02-12"]) expect(failuresOf(await box.closeFile(ticker, day))).toEqual({});
  expect(await discrepanciesIn(box.db)).toEqual([]);
});

it("follows a rights issue in an approved review, and an overridden dividend, to the pro-forma file of the rebalance", async () => {
  const rules = { weighting: [{ step: "market-cap" }], formula: { kind: "laspeyres" } };
  const indices = [
    stockIndexOf(
      { ...rules, corporateActions: { adjust: "divisor", reinvest: "close" } },
      { ticker: "CLOSE", returnType: "gross" },
    ),
    stockIndexOf(
      { weighting: undefined, forks: undefined, formula: { kind: "price-weighted" } },
      { ticker: "AVERAGE", returnType: "gross" },
    ),
  ];
  const tickers = indices.map(({ ticker }) => ticker);
  const events = ["2021-02-24,A,rights,1,30", "2021-02-28,B,dividend,,1.999"];
  const prices = { A: { "2021-01-01": 50, "2021-02-24": 40 }, B: { "2021-01-01": 50, "2021-02-28": 48 } };
  const until = (through: string) => stocksOf(prices, { through, events });
  const box = await withKey(await runningOf(indices, "2021-02-22T08:00", until("2021-02-21")));
  await box.load("2021-02-23T08:00", until("2021-02-22"));
  for (const { id } of await box.db.proposal.findMany({ where: { kind: { in: ["review", "event"] } } }))
    await box.pass(id);

  const override = (given: Pick<OverrideInput, "subject"> & Partial<OverrideInput>) =>
    proposeOverride(box.as("operator"), { ...JUSTIFICATION, scope: tickers, ...given });
  await box.pass(await override({ subject: "event", event: "dividend", asset: "B", from: "2021-02-28", value: "2" }));
  await expect(
    override({ subject: "weight", asset: "A", value: "10", from: "2021-03-01", through: "2021-03-31" }),
  ).rejects.toThrow("AVERAGE holds one share of each constituent");

  await box.load("2021-02-23T23:00", until("2021-02-23"));
  await box.load("2021-03-01T23:00", until("2021-03-01"));
  for (const [ticker, shares] of [
    ["CLOSE", "2000000"],
    ["AVERAGE", "1"],
  ] as const) {
    const fileOf = async (kind: "pro-forma" | "closing", date: string) =>
      (await readIndexFile(box.as("operator"), ticker, kind, { date })).rows
        .map(({ asset, quantity, divisor, level }) => ({ asset, quantity, divisor, level }))
        .find(({ asset }) => asset === "A");
    expect(await fileOf("pro-forma", "2021-02-25")).toMatchObject({ quantity: shares, level: "100.00" });
    expect(await fileOf("pro-forma", "2021-02-28")).toEqual(await fileOf("closing", "2021-03-01"));
    expect(await box.last(ticker)).toBe("2021-03-01 100.00");
    const file = await box.closeFile(ticker, "2021-02-28");
    expect([file.dividends![0]!.amount, file.discretion.length, failuresOf(file)]).toEqual(["2", 1, {}]);
    expect(failuresOf(await box.reviewFile(ticker, "2021-02"))).toEqual({});
  }
  expect(await discrepanciesIn(box.db)).toEqual([]);
});
