import { describe, expect, it } from "vitest";
import { noRecords } from "../../engine/market/kinds";
import { Gathering } from "./gathering";
import { fileOf } from "./input";
import { openTable } from "./open-table";
import { readFile, refusalOfFile } from "./testing/file";
import { lines, read, refusalOf } from "./testing/folder";

const DAY = "2024-06-11";
const assets = lines("asset,class,currency", "OSLO,equity,NOK", "LON,equity,GBP", "PNC,equity,GBX", "TOR,equity,CAD");
const folder = (...rows: string[]) => ({ "assets.csv": assets, "events.csv": lines(...rows) });
const termsOf = (...rows: string[]) => read(folder(...rows)).events.map(({ date, asset, event, ...terms }) => terms);

describe("an amount", () => {
  it.each([
    ["amount,currency", "OSLO", "0.3,USD", { amount: "0.3", currency: "USD" }],
    ["amount,Dividend Currency", "OSLO", "0.3,US Dollar", { amount: "0.3", currency: "USD" }],
    ["amount,currency", "OSLO", "3,NOK", { amount: "3" }],
    ["amount,currency", "OSLO", "3,", { amount: "3" }],
    ["amount", "OSLO", "€0.30", { amount: "0.3", currency: "EUR" }],
    ["amount", "OSLO", "$0.30", { amount: "0.3", currency: "USD" }],
    ["amount", "OSLO", "3 kr", { amount: "3" }],
    ["amount", "TOR", "$0.30", { amount: "0.3" }],
    ["amount", "TOR", "US$0.30", { amount: "0.3", currency: "USD" }],
    ["Amount (EUR)", "OSLO", "0.3", { amount: "0.3", currency: "EUR" }],
    ["Amount (pence)", "LON", "12.5", { amount: "0.125" }],
    ["Amount (cents),currency", "LON", "12.5,USD", { amount: "12.5", currency: "USX" }],
    ["Amount (cents)", "TOR", "12.5", { amount: "0.125" }],
    ["amount", "LON", "12.5p", { amount: "0.125" }],
    ["amount,currency", "LON", "12.5,GBp", { amount: "0.125" }],
    ["amount", "PNC", "£0.125", { amount: "12.5" }],
  ])("under %s, of %s, written %s", (headings, asset, cells, terms) => {
    expect(termsOf(`date,asset,event,${headings}`, `${DAY},${asset},dividend,${cells}`)).toEqual([terms]);
  });

  it("takes its unit from a column of units, or from a title", () => {
    expect(termsOf("date,asset,event,amount,currency,unit", `${DAY},LON,dividend,8,GBP,pence`)).toEqual([
      { amount: "0.08" },
    ]);
    expect(termsOf("Amounts in pence", "date,asset,event,amount", `${DAY},LON,dividend,8`)).toEqual([
      { amount: "0.08" },
    ]);
  });

  it("beside a price is in the price's unit, unless it names its own", () => {
    const beside = (heading: string) =>
      read({ "assets.csv": assets, "prices-LON.csv": lines(`Date,Close (GBp),${heading}`, `${DAY},400,8`) }).events;
    expect(beside("Dividend")).toMatchObject([{ amount: "0.08" }]);
    expect(beside("Dividend (EUR)")).toMatchObject([{ amount: "8", currency: "EUR" }]);
  });

  it("takes its unit from a row under the header", () => {
    expect(termsOf("date,asset,event,amount", ",,,GBp", `${DAY},LON,dividend,8`)).toEqual([{ amount: "0.08" }]);
  });

  it.each([
    ["amount,currency", "€1,USD", "the amount is said to be in USD and in EUR"],
    ["amount", "30c", "the amount is in cents, which could be several currencies"],
    ["amount,currency", "1,dubloons", 'currency is "dubloons"'],
    ["amount,Paid in", "1,USD", '"Paid in" is not known, and may hold the currency'],
  ])("is refused under %s as %s", (headings, cells, cause) => {
    expect(refusalOf(folder(`date,asset,event,${headings}`, `${DAY},LON,dividend,${cells}`))).toContain(cause);
  });

  it("is not dropped for an unknown heading where an event can do without", () => {
    expect(refusalOf(folder("date,asset,event,Exit price", `${DAY},LON,delisting,4`))).toContain("=amount");
  });
});

describe("a ratio", () => {
  const file = (kind: string, ratio: string) =>
    lines("date,asset,event,ratio,amount,other", `${DAY},X,${kind},${ratio},${kind === "rights" ? 5 : ""},`);

  it.each([
    ["split", "5 for 4", "1.25"],
    ["split", "1-for-8", "0.125"],
    ["split", "1/5", "0.2"],
    ["split", "7:1", "7"],
    ["split", "1:20", "0.05"],
    ["stock_dividend", "2.5%", "0.025"],
    ["stock_dividend", "1:25", "0.04"],
    ["rights", "5 for 8", "0.625"],
  ])("of a %s may be written %s", (kind, ratio, read) => {
    expect(readFile(file(kind, ratio)).events).toMatchObject([{ ratio: read }]);
  });

  it.each([
    ["split", "150%", "Expected the units for each unit held"],
    ["split", "20:21", "either way round"],
    ["rights", "8:5", 'Write the new units for those held: "8 for 5" or "5 for 8"'],
    ["split", "2 for 0", "above zero"],
  ])("of a %s is refused as %s", (kind, ratio, cause) => {
    expect(refusalOfFile(file(kind, ratio))).toContain(cause);
  });
});

describe("an event's date", () => {
  const file = (headings: string, dates: string) => lines(`${headings},Symbol,Event,Amount`, `${dates},X,dividend,1`);

  it.each(["Payment Date", "record_date", "Declared", "Zahltag"])("is never the %s", (heading) => {
    expect(refusalOfFile(file(heading, DAY))).toContain("no ex-date");
    expect(refusalOfFile(lines(`${heading},Dividends`, `${DAY},1`), { asset: "X" })).toContain("no ex-date");
    expect(readFile(file(heading, DAY), { columns: { [heading]: "date" } }).events).toHaveLength(1);
  });

  it("is the ex-date among several", () => {
    const { events } = readFile(file("Date,Pay Date,Ex-Dividend Date", `2024-05-02,2024-07-01,${DAY}`));
    expect(events).toMatchObject([{ date: DAY }]);
  });

  it("is asked about where another column may hold the ex-date", () => {
    expect(refusalOfFile(file("Date,Goes ex on", `2024-05-02,${DAY}`))).toContain("may hold the ex-date");
  });
});

describe("a vendor's download of dividends or splits", () => {
  it("is read under the name of an events file", () => {
    const { events } = read({
      "events-ACME.csv": lines("Date,Dividends", `${DAY},0.40`),
      "events-BOLT.csv": lines("Date,Stock Splits", `${DAY},20:21`, "2024-07-01,0"),
    });
    expect(events).toMatchObject([
      { asset: "ACME", event: "dividend", amount: "0.4" },
      { asset: "BOLT", event: "split", ratio: expect.stringMatching(/^0\.95238/) },
    ]);
  });
});

describe("two rows for one event", () => {
  const HEADER = "date,asset,event,amount,id,status,checked";
  const row = (rest: string, day = DAY) => `${day},OSLO,dividend,${rest}`;

  it("are refused with the way out where their amounts differ", () => {
    expect(refusalOf(folder(HEADER, row("1"), row("4")))).toContain("If both are paid, add them up in one row");
  });

  it("add up where each has an id of its own", () => {
    expect(termsOf(HEADER, row("1,a"), row("4,b"))).toEqual([{ amount: "5" }]);
  });

  it("count as the later where they share an id, and as the confirmed one beside an estimate", () => {
    expect(read(folder(HEADER, row("1,a"), row("4,a", "2024-06-18"))).events).toMatchObject([{ amount: "4" }]);
    expect(termsOf(HEADER, row("4,,confirmed"), row("3,,estimated"))).toEqual([{ amount: "4" }]);
  });

  it("are checked if either is", () => {
    expect(termsOf(HEADER, row("1"), row("1,,,TRUE"))).toEqual([{ amount: "1", checked: true }]);
    expect(termsOf(HEADER, row("1,,,false"))).toEqual([{ amount: "1" }]);
  });

  it("have no effect where one cancels the other, in any order and in any file", () => {
    expect(termsOf(HEADER, row("1,,Cancelled"))).toEqual([]);
    expect(termsOf(HEADER, row("1,a,confirmed"), row(",a,cancelled"))).toEqual([]);
    expect(termsOf(HEADER, row("1,,cancelled"), row("1"))).toEqual([]);
    expect(termsOf(HEADER, row("1,,cancelled"), row("2"))).toEqual([{ amount: "2" }]);
    const [listed, off] = [folder(HEADER, row("1")), { "events.csv": lines(HEADER, row("1,,cancelled")) }];
    expect([read(listed, off).events, read(off, listed).events]).toEqual([[], []]);
  });

  it("are refused where the cancelled one is on record", () => {
    const gathering = new Gathering({ ...noRecords(), events: read(folder(HEADER, row("1"))).events });
    const table = openTable(fileOf("events.csv", Buffer.from(lines(HEADER, row("1,,cancelled")))), {}, () => {});
    expect(() => [...gathering.read(table, { prices: () => undefined, records: noRecords() })]).toThrow(
      "Call it off with an override",
    );
  });

  it("are refused with a status that is not known", () => {
    expect(refusalOf(folder(HEADER, row("1,,postponed")))).toContain('status is "postponed"');
  });
});

describe("the other asset", () => {
  const files = (heading: string, other: string, ...tickers: string[]) => ({
    "assets.csv": lines("asset,ticker,from", "parent-1,PAR,", ...tickers),
    "events.csv": lines(
      `date,${heading},event,ratio,other`,
      `${DAY},${heading === "asset" ? "parent-1" : "PAR"},spin_off,1,${other}`,
    ),
  });

  it.each(["asset", "ticker"])("is the one that had its ticker that day, in a file by %s", (heading) => {
    const { events } = read(files(heading, "kid", "old-7,KID,", "old-7,GONE,2020-01-02", "child-2,KID,2024-06-03"));
    expect(events).toMatchObject([{ asset: "parent-1", other: "child-2" }]);
  });

  it("is asked about where two had it", () => {
    expect(refusalOf(files("ticker", "KID", "a-1,KID,", "b-2,KID,"))).toContain("--ticker KID=a-1");
  });
});

describe("a kind of corporate action", () => {
  it.each([
    ["Cash Dividend", ",0.5,", "dividend"],
    ["STOCK SPLIT", "2,,", "split"],
    ["Buy-back", "10%,12,", "buyback"],
    ["Spinoff", "0.5,3,TOR", "spin_off"],
    ["Share change", "1.05,,", "share_change"],
  ])("may be called %s", (name, terms, event) => {
    const { events } = read(folder("date,asset,event,ratio,amount,other", `${DAY},LON,${name},${terms}`));
    expect(events).toMatchObject([{ event }]);
  });
});
