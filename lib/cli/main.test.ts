import Papa from "papaparse";
import { describe, expect, it } from "vitest";
import { Refusal } from "../core/errors";
import { largest, methodologyText, MONTHLY } from "../engine/testing/methodology";
import { calc } from "./commands/calc";
import { review } from "./commands/review";
import { schedule } from "./commands/schedule";
import { shellWith } from "./testing/run";

const lines = (...rows) => `${rows.join("\n")}\n`;
const prices = (day, btc, eth, xrp) => [
  `${day},BTC,${btc},1000,9`,
  `${day},ETH,${eth},1000,9`,
  `${day},XRP,${xrp},1000,9`,
];
const HEADER = "date,asset,price,supply,volume";

const plumbline = shellWith({
  "top2.yaml": methodologyText({ selection: largest(2) }, { ticker: "TOP2" }),
  "halves.yaml": methodologyText({ schedule: { ...MONTHLY, months: ["March", "September"] } }),
  "euro.yaml": methodologyText({}, { currency: "EUR" }),
  "wrong.yaml": methodologyText({}, { currency: "dollars" }),
  "january/prices.csv": lines(HEADER, ...prices("2021-01-25", 60, 30, 10), ...prices("2021-01-31", 60, 40, 10)),
  "february/prices.csv": lines(HEADER, ...prices("2021-02-01", 66, 44, 10), ...prices("2021-02-02", 90, 44, 10)),
  "later/prices.csv": lines(HEADER, "2021-02-13,XRP,10,1000,9"),
  "strike/holidays.csv": lines("date,calendar,status", "2021-03-30,frankfurt-banks,closed"),
  "typo/prices.csv": lines(HEADER, "2021-01-25,BTC,60,1000,9", "2021-01-26,BTC,sixty,1000,9"),
});
const DATA = "--data january --data february";

describe("plumbline calc", () => {
  it("prints a methodology file's levels as CSV, from folders that add up", () => {
    // 60 + 40, 66 + 44, 90 + 44
    expect(plumbline(`calc top2.yaml ${DATA}`)).toEqual({
      status: 0,
      stdout: lines("date,index,level", "2021-01-31,TOP2,100.00", "2021-02-01,TOP2,110.00", "2021-02-02,TOP2,134.00"),
      stderr: "",
    });
  });

  it("prints the indices that go on, and exits 1 naming the one that stops", () => {
    const { status, stdout, stderr } = plumbline(`calc euro.yaml top2.yaml ${DATA}`);
    expect([status, stdout]).toEqual([1, plumbline(`calc top2.yaml ${DATA}`).stdout]);
    expect(stderr).toMatch(/^error: TEST on 2021-01-31: .* Give the EUR rates.*\n$/);
  });

  it("says that an index's prices have ended", () => {
    const { stderr } = plumbline(`calc top2.yaml ${DATA} --data later`);
    expect(stderr).toContain("warning: TOP2's prices have ended. No constituent has had a price since 2021-02-02");
  });

  it("takes several indices and a last day, prints JSON with decimals as text, and warns on standard error", () => {
    const { status, stdout, stderr } = plumbline(`calc mvbtc top2.yaml ${DATA} --to 2021-02-01 --format json`);
    expect(status).toBe(0);
    expect(JSON.parse(stdout)).toEqual([
      { date: "2021-01-31", index: "MVBTC", level: "10.00" },
      { date: "2021-02-01", index: "MVBTC", level: "11.00" },
      { date: "2021-01-31", index: "TOP2", level: "100.00" },
      { date: "2021-02-01", index: "TOP2", level: "110.00" },
    ]);
    expect(stderr).toMatch(/^warning: MVBTC is rebased: .* starts on 2021-01-31/);
  });

  it("prints all the indices that the data can feed, and names those that it cannot", () => {
    const { status, stdout, stderr } = plumbline(`calc all ${DATA}`);
    expect(status).toBe(0);
    for (const ticker of ["MVBTC", "MVETH", "MVXRP"]) expect(stdout).toContain(`2021-02-02,${ticker},`);
    expect(stderr).toContain("warning: MVLTC has no levels");
  });
});

describe("plumbline review", () => {
  it("prints the constituents, largest first, with weights as fractions", () => {
    // 60 and 30 of 90
    expect(plumbline(`review top2.yaml --month 2021-01 ${DATA}`)).toEqual({
      status: 0,
      stdout: lines("asset,weight", "BTC,0.666666666667", "ETH,0.333333333333"),
      stderr: "",
    });
  });

  it("adds the rejected assets and the reasons when asked to explain", () => {
    const { stdout } = plumbline(`review top2.yaml --month 2021-01 ${DATA} --explain`);
    expect(Papa.parse(stdout, { header: true, skipEmptyLines: true }).data).toMatchObject([
      { asset: "BTC", selected: "true", reasons: expect.stringContaining("Rank 1 of 3 by market cap, at USD 60,000") },
      { asset: "ETH", selected: "true" },
      { asset: "XRP", selected: "false", rank: "3", reasons: expect.stringContaining("all 2 places were taken") },
    ]);
  });
});

describe("plumbline schedule", () => {
  it("prints a year's dates with no data", () => {
    const { status, stdout } = plumbline("schedule MVDA10 --year 2018");
    const rows = stdout.trimEnd().split("\n");
    expect([status, rows.length]).toEqual([0, 13]);
    expect([rows[0], rows[3]]).toEqual(["data_date,announcement,rebalance", "2018-03-25,2018-03-26,2018-03-31"]);
  });

  it("follows a holidays file, and prints a table", () => {
    expect(plumbline("schedule halves.yaml --year 2021 --data strike --format table").stdout).toBe(
      lines(
        "data_date   announcement  rebalance",
        "2021-03-24  2021-03-25    2021-03-31",
        "2021-09-26  2021-09-27    2021-09-30",
      ),
    );
  });
});

describe("bad input exits with 1, one message and no result", () => {
  it.each([
    ["calc top2.yaml --data typo", /prices\.csv, line 3.*sixty/],
    ["calc top2.yaml --data january --to 2021-02-30", /2021-02-30.* Expected a date/],
    ["review top2.yaml --month 2021-01", /--data/],
  ])("plumbline %s", (line, message) => {
    const { status, stdout, stderr } = plumbline(line);
    expect([status, stdout]).toEqual([1, ""]);
    expect(stderr).toMatch(/^error: .+\n$/);
    expect(stderr).toMatch(message);
  });
});

// Every refusal ends as those above do, and a process takes a second to start, so these are called directly.
describe("a command refuses", () => {
  const { pathOf } = plumbline;
  const data = [pathOf("january")];
  const top2 = pathOf("top2.yaml");

  it.each([
    ["an unknown ticker", () => calc(["MVDA11"], { data }), /no index "MVDA11".* MVDA10/],
    ["a mistaken methodology", () => calc([pathOf("wrong.yaml")], { data }), /wrong\.yaml, line 4: currency/],
    ["a currency with no rate", () => calc([pathOf("euro.yaml")], { data }), /Give the EUR rates.*fx\.csv/],
    ["a missing file", () => calc([pathOf("absent.yaml")], { data }), /absent\.yaml/],
    ["a missing folder", () => calc([top2], { data: [pathOf("nowhere")] }), /nowhere/],
    ["a day before the base date", () => calc([top2], { data, to: "2020-12-31" }), /its base date is 2021-01-31/],
    ["a month with no review", () => review(pathOf("halves.yaml"), { data, month: "2021-02" }), /its review months/],
    ["a review past the data", () => review(top2, { data, month: "2021-03" }), /2021-03-25, .* end on 2021-01-31/],
    ["a year with no calendar", () => schedule("MVDA", { year: 1950 }), /frankfurt-banks does not know the year 1950/],
  ])("%s", (_, command, message) => {
    expect(command).toThrow(Refusal);
    expect(command).toThrow(message);
  });
});
