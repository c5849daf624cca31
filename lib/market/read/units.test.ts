import { describe, expect, it } from "vitest";
import { readFile, refusalOfFile } from "./testing/file";
import { lines, read, refusalOf } from "./testing/folder";

const DAY = "2025-06-02";
const folder = (currency: string, ...rows: string[]) => ({
  "assets.csv": lines("asset,class,currency", `TEA,equity,${currency}`),
  "prices-TEA.csv": lines(...rows),
});
const rowOf = (...given: Parameters<typeof folder>) => read(folder(...given)).prices[0]!;

describe("an asset's currency", () => {
  it.each([
    ["GBp", "GBX"],
    ["gbp", "GBP"],
    ["Pence Sterling", "GBX"],
    ["ZAc", "ZAC"],
    ["ILa", "ILA"],
    ["USd", "USX"],
    ["U.S. Dollar", "USD"],
    ["Swiss francs", "CHF"],
  ])("written %s is %s", (text, code) => {
    expect(readFile(lines("asset,currency", `TEA,${text}`)).assets[0]!.currency).toBe(code);
  });

  it.each(["$", "cents", "AUd"])("is not guessed from %s", (text) => {
    expect(refusalOfFile(lines("asset,currency", `TEA,${text}`))).toContain("Expected a code");
  });

  it("is asked about where a title or another column says pence", () => {
    expect(refusalOfFile(lines("Prices in GBp", "asset,class", "TEA,equity"))).toContain("its title says GBX");
    expect(refusalOfFile(lines("asset,currency,Price Unit", "TEA,GBP,pence"))).toContain("would not be applied");
  });

  it.each(["Trading Currency", "CRNCY"])("is read under %s", (heading) => {
    expect(readFile(lines(`Symbol,Name,${heading}`, "TEA,Tea,SEK")).assets[0]!.currency).toBe("SEK");
  });

  it.each([
    ["Quoted", "SEK", "currency"],
    ["Type", "Equity", "class"],
    ["Listing", "XSTO", "exchange"],
  ])("is not left to a default beside the unknown column %s", (heading, cell, field) => {
    const file = lines(`asset,name,${heading}`, `TEA,Tea,${cell}`);
    expect(refusalOfFile(file)).toContain(`--column ${heading}=${field} or --column ${heading}=ignore`);
    expect(readFile(file, { columns: { [heading]: field } }).assets[0]).toHaveProperty(
      field,
      expect.stringMatching(new RegExp(cell, "i")),
    );
  });
});

describe("a price", () => {
  it.each([
    ["GBP", "Date,Close (p)", "640", "6.4"],
    ["GBP", "Date,Price in pence per share", "640", "6.4"],
    ["GBX", "Date,Close (GBp)", "640", "640"],
    ["GBX", "Date,Close (£)", "6.4", "640"],
    ["GBP", "Date,Close", "640p", "6.4"],
    ["GBP", "Date,Close,Currency", "640,GBp", "6.4"],
    ["GBP", "Date,Close (pence),Currency", "640,GBP", "6.4"],
    ["GBP", "Date,Close,Unit", "640,pence", "6.4"],
    ["GBP", "Currency in GBp\nDate,Close", "640", "6.4"],
    ["GBP", "Date,Close", "640\nAll prices are in pence", "6.4"],
    ["GBP", "Date,Close\n,GBp", "640\n2025-06-03,650", "6.4"],
    ["GBP", "Date,TEA (GBp),JAM", "640,1", "6.4"],
    ["GBP", "Date,TEA,JAM,Currency", "640,,GBp", "6.4"],
    ["GBP", "Price,Close,Close\nTicker,TEA,JAM\n,GBp,USD", "640,1\n2025-06-03,650,1", "6.4"],
    ["ZAR", "Date,Close (c)", "640", "6.4"],
    ["AUD", "Date,Close (cents)", "640", "6.4"],
    ["USD", "Date,Close (US cents)", "640", "6.4"],
    ["SEK", "Date,Close (kr)", "64", "64"],
    ["CHF", "Date,Close (Fr.)", "64", "64"],
    ["CAD", "Date,Close", "$64", "64"],
    ["USD", "Date,Close,Currency", "64,US Dollar", "64"],
    ["EUR", "Date,Price per 100", "99.5", "0.995"],
    ["JPY", "Date,Close,Currency", "640,JPY per 100", "6.4"],
    ["KRW", "Date,Close (KRW thousands)", "64", "64000"],
    ["USD", "Prices: Euro area shares\nDate,Close", "64", "64"],
    ["USD", "(c) 2025 Vendor\nDate,Close", "64", "64"],
  ])("of an asset in %s under %j is converted exactly", (currency, header, cells, price) => {
    const { prices } = read(folder(currency, header, `${DAY},${cells}`));
    expect(prices.find(({ asset }) => asset === "TEA")!.price).toBe(price);
  });

  it.each([
    ["Date,Close (USD)", "64", "is in USD, but TEA is priced in EUR"],
    ["Date,Close", "$64", "is in $, but TEA is priced in EUR"],
    ["Date,Close,CRNCY", "64,GBp", "is in GBX, but"],
    ["Prices in CHF\nDate,Close", "64", "--unit EUR"],
    ["Prices per 100\nDate,Close", "64", "--unit"],
    ["Date,Close,Unit", "64,100", 'unit is "100"'],
    ["Date,Close,Quoted", "64,GBp", "--column Quoted=currency"],
    ["Date,Close,Market Cap (USD m)", "64,5", "--column 3=ignore"],
    ["Date,Close,Turnover (CHF)", "64,5", "is in CHF, but"],
  ])("under %j is refused", (header, cells, cause) => {
    expect(refusalOf(folder("EUR", header, `${DAY},${cells}`))).toContain(cause);
  });

  it("is refused where pounds and pence are both claimed", () => {
    expect(refusalOf(folder("GBP", "Date,Close,Currency", `${DAY},£640,GBp`))).toContain("in GBP and in GBX");
  });

  it.each([
    ["prices-TEA.csv", "Date,Close (EUR)", "64"],
    ["prices.csv", "Date,Symbol,Close", "TEA-EUR,64"],
  ])("in %s never counts as dollars for want of an assets row", (name, header, cells) => {
    expect(refusalOf({ [name]: lines(header, `${DAY},${cells}`) })).toMatch(
      /in EUR, but its prices count as USD.*--currency EUR/,
    );
  });

  it("is in what --unit says, whatever its heading does", () => {
    const mapping = { asset: "TEA", currency: "GBP", unit: "GBp" };
    expect(readFile(lines("Date,Close (GBP)", `${DAY},640`), mapping).prices).toEqual([`${DAY},TEA,6.4,,`]);
  });

  it("takes no scale from a name that --column gives", () => {
    const file = lines("Date,Top 1000 B", `${DAY},640`);
    expect(readFile(file, { asset: "TEA", columns: { 2: "price" } }).prices).toEqual([`${DAY},TEA,640,,`]);
  });

  it("is of a company whose ticker is also a currency, among others", () => {
    expect(readFile(lines("Date,NOK.Close,TEA.Close", `${DAY},4,5`)).prices).toEqual([
      `${DAY},NOK,4,,`,
      `${DAY},TEA,5,,`,
    ]);
  });

  it("keeps the unit of a heading that --column names", () => {
    const mapping = { asset: "TEA", currency: "GBP", columns: { 2: "price", 3: "supply" } };
    const file = lines("Date,Fixing (GBp),Series B (m)", `${DAY},640,2`);
    expect(readFile(file, mapping).prices).toEqual([`${DAY},TEA,6.4,2000000,`]);
  });

  it.each([
    "Close (mid)",
    "Close_x",
    "Close (luma)",
    "Net Price",
    "MID PRICE",
    "Close (P)",
    "Close (COP)",
    "Close (LSE)",
  ])("under %s is no asset's id", (heading) => {
    expect(refusalOfFile(lines(`Date,${heading},Volume`, `${DAY},64,900`), {}, "prices-TEA.csv")).toMatch(
      /--column "?[^=]+=price/,
    );
    expect(refusalOfFile(lines(`Date,${heading}`, `${DAY},64`), { asset: "TEA" })).toContain(`${heading}=price`);
  });

  it("of a trade is converted too, and a size in money is refused", () => {
    const trade = `${DAY}T10:00Z,TEA,west,640,3`;
    const { trades } = readFile(lines("time,asset,exchange,price (GBp),size", trade), { currency: "GBP" });
    expect(trades[0]!.price).toBe("6.4");
    expect(refusalOfFile(lines("time,asset,exchange,price,amount (USD)", trade))).toContain("is in money");
  });
});

describe("the figures beside a price", () => {
  it("give the right supply where the price is in pence and the market cap in pounds", () => {
    for (const currency of ["GBP", "GBX"])
      expect(rowOf(currency, "Date,Close (p),Market Cap (£m)", `${DAY},640,64`).supply).toBe("10000000");
  });

  it("are asked about where they may be in pence or pounds", () => {
    const file = lines("Date,Close,Market Cap", `${DAY},640,6400`);
    const mapping = { asset: "TEA", currency: "GBX" };
    expect(refusalOfFile(file, mapping)).toContain("--amounts major or --amounts minor");
    expect(readFile(file, { ...mapping, amounts: "major" }).prices).toEqual([`${DAY},TEA,640,1000,`]);
    expect(readFile(file, { ...mapping, amounts: "minor" }).prices).toEqual([`${DAY},TEA,640,10,`]);
  });

  it.each([
    ["Shares outstanding (x1,000)", "2", "2000"],
    ["Shares in issue (bn)", "2", "2000000000"],
    ["Market cap (USDm)", "8", "2000000"],
    ["Shares (m)", "2", "2000000"],
    ["Supply", "2.5M TEA", "2500000"],
    ["Supply", "2,500 TEA *", "2500"],
    ["Supply", "2500 shares", "2500"],
  ])("are read under %s from %s", (heading, cell, supply) => {
    expect(rowOf("USD", `Date,Close,"${heading}"`, `${DAY},4.00,"${cell}"`).supply).toBe(supply);
  });

  it("count units where the volume has the ticker after it", () => {
    expect(rowOf("USD", "date,asset,price,volume", `${DAY},TEA,4,25 TEA`).volume).toBe("100");
  });

  it("count units in a listed share's own file, however short", () => {
    expect(rowOf("USD", "Date,Close,Volume", `${DAY},4,25`).volume).toBe("100");
    expect(rowOf("USD", "Date,Open,Close,Volume,Shares outstanding", `${DAY},4,4,25,900`).volume).toBe("100");
  });

  it.each([
    ["Date,Ticker,Close,Supply", "M,4,500 M", "may be the ticker or a scale"],
    ["Date,Ticker,Close,Supply", "TEA,4,500 JAM", "Expected a number"],
    ["Shares in thousands\nDate,Ticker,Close,Shares outstanding", "TEA,4,500", "--supply thousands"],
    ["Date,Ticker,Close,Volume (mil)", "TEA,4,500", "may hold the volume"],
    ["Date,Ticker,Close,Currency,Supply,Supply Unit", "TEA,4,USD,5,millions", "would not be applied"],
    ["Date,Ticker,Close,Currency,Market Cap,Cap Currency", "TEA,4,USD,5,EUR", "would not be applied"],
    ["Date,Ticker,Close,Currency,Price Factor", "TEA,4,USD,0.01", "would not be applied"],
    ["Date,Ticker,Close,Volume (lots)", "TEA,4,500", "--traded hundreds"],
    ["Date,Ticker,Close,Shares traded,Value traded", "TEA,4,500000,2000", "--traded thousands"],
    ["Date,Ticker,Close,Basic Shs Outstanding", "TEA,4,500", "may hold the supply"],
  ])("under %j are not guessed", (header, cells, cause) => {
    expect(refusalOfFile(lines(header, `${DAY},${cells}`))).toContain(cause);
  });

  it("take their scale from an option", () => {
    const file = lines("In thousands", "date,asset,price,supply,volume", `${DAY},TEA,4,5,6`);
    expect(readFile(file, { supply: "thousands", traded: "millions" }).prices).toEqual([`${DAY},TEA,4,5000,6000000`]);
  });
});

describe("a fact", () => {
  const valuesOf = (header: string, ...rows: string[]) =>
    readFile(lines(`date,asset,fact,${header}`, ...rows.map((row, at) => `${DAY},A${at},${row}`))).facts.map(
      ({ fact, value }) => `${fact} ${value}`,
    );

  it("is the text NA among words, and unknown among numbers", () => {
    expect(valuesOf("value", "region,NA", "region,APAC", "cash,NA", "cash,5", "state,NV", "region,#N/A")).toEqual([
      "region NA",
      "region APAC",
      "cash ",
      "cash 5",
      "state NV",
      "region ",
    ]);
  });

  it("stays text among words, though it looks like a number", () => {
    expect(valuesOf("value", "family,3M", "family,Acme", "cash,3M")).toEqual([
      "family 3M",
      "family Acme",
      "cash 3000000",
    ]);
  });

  it("takes a unit from its name or its row", () => {
    expect(valuesOf("value,unit", "cash (USD m),5,", "free_float,40,%", "cash,7,thousands")).toEqual([
      "cash 5000000",
      "free_float 0.4",
      "cash 7000",
    ]);
  });

  it("is not stripped of a foreign currency", () => {
    const file = lines("date,asset,fact,value", `${DAY},TEA,cash,€5m`);
    expect(refusalOfFile(file)).toContain("the value is in EUR");
    expect(readFile(file, { unit: "EUR" }).facts[0]!.value).toBe("5000000");
  });
});
