import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { basketLists } from "../../engine/market/kinds/baskets";
import { describeShared, sharedPath } from "../../testing/shared";
import type { Mapping } from "./mapping";
import { readFile, refusalOfFile } from "./testing/file";
import { lines, read, refusalOf } from "./testing/folder";

const HEADER = "date,basket,asset,weight,shares,fixed";
const DAY = "2025-06-20";
const list = (...rows: string[]) => lines(HEADER, ...rows.map((row) => `${DAY},core,${row}`));
const members = (content: string | Uint8Array, mapping: Mapping = {}, name?: string) =>
  readFile(content, mapping, name).baskets.map((row) => Object.values(row).join(" ").replace(`${DAY} `, ""));

describe("a basket's lists", () => {
  it("have weights, shares or neither, in any order of rows", () => {
    const rows = [
      `${DAY},w,B,0.4,,2025-06-13`,
      "2025-03-21,w,A,1,,",
      `${DAY},w,A,0.60,,`,
      `${DAY},s,A,,5`,
      `${DAY},n,A`,
    ];
    const { market } = read({ "baskets.csv": lines(HEADER, ...rows) });
    expect(basketLists(market, "w")).toMatchObject([
      { date: "2025-03-21", fixed: "2025-03-21", by: "weight" },
      {
        date: DAY,
        fixed: "2025-06-13",
        members: [
          { asset: "A", weight: "0.6" },
          { asset: "B", weight: "0.4" },
        ],
      },
    ]);
    expect(["s", "n", "other"].map((name) => basketLists(market, name)[0]?.by)).toEqual([
      "shares",
      "neither",
      undefined,
    ]);
  });

  it.each([
    ["0.255", "0.745"],
    ["25.5", "74.5"],
    ["25.5%", "74.5%"],
    ['"25,5 %"', '"74,5 %"'],
  ])("read %s and %s as the same weights", (a, b) => {
    expect(members(list(`A,${a}`, `B,${b}`))).toEqual(["core A 0.255", "core B 0.745"]);
  });

  it.each([
    [["A,0.5", "B,0.498"], "line 2: the weights of the list of core for 2025-06-20 add up to 99.8%"],
    [["A,0.5", "A,0.5"], "line 3: A is twice in"],
    [["A,1", "B,"], "line 3: B has neither a weight nor shares, and A has a weight"],
    [["A,1,5"], "A has both a weight and shares"],
    [["A,,5", "B,,-5"], "line 3: B has shares of -5. It must be above zero"],
    [["A,,5,2025-06-12", "B,,5,2025-06-13"], "is fixed on both 2025-06-12 and 2025-06-13"],
    [["A,,5,2025-06-23"], "is fixed on 2025-06-23, after it takes effect"],
    [["A,,5,soon"], 'fixed is "soon"'],
    [["A,,0"], "line 2: all lines of its list were left out"],
    [["A,,five"], 'shares is "five"'],
  ])("refuse %j", (rows, cause) => expect(refusalOfFile(list(...rows))).toContain(cause));

  it("take weights that are 0.1 points off, as they are, and leave out a weight of zero", () => {
    expect(members(list("A,0.5", "B,0.499", "C,0"))).toEqual(["core A 0.5", "core B 0.499"]);
  });

  it("refuse a name that is spelled two ways, which would split a list", () => {
    expect(refusalOfFile(`${list("A", "B")}${DAY},Core,C\n`)).toContain('line 4: the basket "Core" looks like "core"');
  });

  it("ask about figures under a heading that is not known", () => {
    expect(refusalOfFile(lines("date,basket,asset,wieght", `${DAY},core,A,1`))).toContain("--column wieght=weight");
  });

  it("are replaced whole by a later folder's, and must agree within one folder", () => {
    const [old, later] = [list("A", "B"), list("C", "A")];
    const { market, warnings } = read({ "baskets.csv": old }, { "baskets.csv": later });
    expect(basketLists(market, "core")[0]!.members.map(({ asset }) => asset)).toEqual(["A", "C"]);
    expect(warnings.join()).toContain("replaces that in baskets.csv");
    expect(read({ "baskets.csv": old, "baskets-copy.csv": list("B", "A") }).baskets).toHaveLength(2);
    expect(refusalOf({ "baskets.csv": old, "baskets-new.csv": later })).toContain(
      "differs from that in baskets-new.csv",
    );
  });

  it("take a name and a date that their rows lack from the file's name or the options, or ask", () => {
    const bare = lines("Ticker", "SAP GY Equity", "TEA");
    expect(members(bare, { date: DAY }, "baskets-core-2025-06.csv")).toEqual(["core SAP GY Equity", "core TEA"]);
    expect(members(bare, { date: DAY, series: "mine" })).toEqual(["mine SAP GY Equity", "mine TEA"]);
    expect(refusalOfFile(bare, { date: DAY }, "baskets.csv")).toContain("--series NAME");
    expect(refusalOfFile(bare, {}, "baskets-core-2025-06-20.csv")).toContain(`--date ${DAY}`);
  });
});

describe("a fund's holdings", () => {
  const SMALL_PRINT = "Holdings are subject to change, and are no advice to buy or sell anything at all.";
  const titled = lines(
    "A Tea Fund",
    'Fund Holdings as of,"Jun 20, 2025"',
    'Inception Date,"May 5, 2004"',
    " ",
    "Ticker,Name,Sector,Asset Class,Weight (%),Quantity,Price,Currency,Market Currency",
    'TEA,Tea Inc,Staples,Equity,60.00,"1,200.00",4,USD,USD',
    'CASH,Cash Bank,Financials,Equity,39.00,"300.00",26,USD,USD',
    "-,Jam Escrow,Staples,Equity,0.00,10.00,0,USD,USD",
    "USD,USD CASH,Cash and/or Derivatives,Cash,1.00,-80.00,100,USD,USD",
    "ESU5,INDEX SEP 25,Cash and/or Derivatives,Futures,0.00,2.00,6000,USD,USD",
    " ",
    `"${SMALL_PRINT}\n${SMALL_PRINT}"`,
  );

  it("are its stocks' shares, without cash, futures and small print", () => {
    expect(members(titled, {}, "TEAF_holdings.csv")).toEqual(["TEAF CASH 300", "TEAF TEA 1200"]);
    const { said } = readFile(titled, {}, "TEAF_holdings.csv");
    expect(said).toContain("2 lines of cash, derivatives or the like left out: USD CASH, INDEX SEP 25.");
    expect(said).toContain("1 line of no weight left out: Jam Escrow.");
    expect(readFile(titled, { kind: "prices", asset: "TEA" }).prices).toEqual([`${DAY},TEA,4,,`]);
  });

  it("are read for their prices where the file names no fund", () => {
    const file = lines("Ticker,Weight (%),Quantity,Price", "TEA,60,1200,4", "JAM,40,800,4");
    expect(readFile(file, { date: DAY }, "holdings.csv").prices).toEqual([`${DAY},JAM,4,,`, `${DAY},TEA,4,,`]);
  });

  it("by weight share out the weight of its cash", () => {
    const file = lines("Ticker,Name,% of Net Assets", "TEA,Tea,60%", "JAM,Jam,20%", "-,Other Assets,20%");
    expect(members(file, { date: DAY, series: "F" })).toEqual(["F JAM 0.25", "F TEA 0.75"]);
    expect(refusalOfFile(file.replace("60%", "50%"), { date: DAY, series: "F" })).toContain("add up to 90%");
  });

  it("name their fund in a title or a column, unless the file's name says otherwise", () => {
    const dated = lines(
      "date,fund,company,ticker,cusip,shares,market value ($),weight (%)",
      '06/20/2025,TEAF,TEA INC,TEA ,000000001,"1,200","$4,800.00",99.00%',
      "06/20/2025,TEAF,A GOVERNMENT MONEY FUND,,X9USD0001,48,$48.00,1.00%",
      `"${SMALL_PRINT}"`,
    );
    expect(members(dated)).toEqual(["TEAF TEA 1200"]);
    expect(members(dated, {}, "baskets-issuer-TEAF-2025-06-20.csv")).toEqual(["TEAF TEA 1200"]);
    expect(members(dated, {}, "baskets-core.csv")).toEqual(["core TEA 1200"]);
    const sheet = lines(
      "Ticker Symbol:,TEAF",
      "Holdings:,As of 20-Jun-2025",
      "Name,Ticker,SEDOL,Weight,Shares Held",
      "Tea Inc.,TEA,0000001,99.0,1200.000",
      "BLANK,BLANK,-,-,-",
      "U.S. Dollar,CASH_USD,Unassigned,1.0,48.000",
    );
    expect(members(sheet)).toEqual(["TEAF TEA 1200"]);
  });

  it("find their assets by identifier, ticker or share class, and not a namesake abroad", () => {
    const assets = lines("asset,currency,isin,ticker", "a1,GBp,GB0000000001,", "a2,USD,,JAM", "BUN.B,USD,,");
    const holdings = (...rows: string[]) => ({
      "assets.csv": assets,
      "baskets-F.csv": lines("Date,Ticker,ISIN,Shares,Local Currency", ...rows.map((row) => `${DAY},${row}`)),
    });
    const { baskets } = read(holdings("OLD,GB0000000001,1,GBP", "JAM,US0000000002,2,USD", "BUNB,,3,USD"));
    expect(baskets.map(({ asset, shares }) => `${asset} ${shares}`)).toEqual(["BUN.B 3", "a1 1", "a2 2"]);
    expect(refusalOf(holdings("JAM,DE0000000003,2,EUR"))).toContain("JAM trades in EUR here, and a2 is priced in USD");
  });

  it("find a stock that has since changed its ticker by the CUSIP in its ISIN", () => {
    const { baskets } = read({
      "assets.csv": lines("asset,isin", "NEW,US00001E1055", "TEA,US0000021002"),
      "baskets-F.csv": lines("Date,Ticker,Identifier,Shares", `${DAY},OLD,00001E10,4`, `${DAY},T,000002100,6`),
    });
    expect(baskets.map(({ asset }) => asset)).toEqual(["NEW", "TEA"]);
  });

  it("keep a fund that is an asset on record, whatever its name", () => {
    const { baskets } = read({
      "assets.csv": lines("asset", "GOV"),
      "baskets-F.csv": lines("Date,Ticker,Name,Weight", `${DAY},GOV,A Treasury Bond Fund,40`, `${DAY},TEA,Tea,60`),
    });
    expect(baskets.map(({ asset, weight }) => `${asset} ${weight}`)).toEqual(["GOV 0.4", "TEA 0.6"]);
  });

  it("do not pass over a stock with no ticker or no shares", () => {
    const file = (row: string) => lines("Ticker,Name,Weight,Shares", "TEA,Tea,60,5", row, "BUN,Bun,20,5");
    expect(refusalOfFile(file("-,Jam,20,5"), { date: DAY, series: "F" })).toContain("line 3: Jam has no ticker");
    expect(refusalOfFile(file("JAM,Jam,20,"), { date: DAY, series: "F" })).toContain("line 3: JAM has neither");
  });
});

describeShared("funds' holdings as downloaded", () => {
  it.each([
    ["ishares-IVV-2022-12-30.csv", 503, { basket: "IVV", date: "2022-12-30", shares: "134286316" }],
    ["spdr-SPY-2023-01-10.xlsx", 503, { basket: "SPY", date: "2023-01-10", shares: "166212290" }],
    ["invesco-QQQ-2023-01-13.csv", 101, { basket: "QQQ", date: "2023-01-13", shares: "128123489" }],
  ])("reads %s", (name, count, apple) => {
    const bytes = readFileSync(sharedPath("official/downloads", name));
    const { baskets } = readFile(bytes, {}, name);
    expect(baskets).toHaveLength(count);
    expect(baskets.find(({ asset }) => asset === "AAPL")).toEqual({ ...apple, asset: "AAPL" });
  });
});
