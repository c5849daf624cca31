import { describe, expect, it } from "vitest";
import { lines, read, refusalOf } from "./testing/folder";

const HEADERS = {
  assets: "asset,name,class,currency,exchange,country",
  facts: "date,asset,fact,value",
  events: "date,asset,event,ratio,amount,other,successor",
  fx: "date,currency,usd",
  holidays: "date,calendar,status",
};
const file = (kind, ...rows) => ({ [`${kind}.csv`]: lines(HEADERS[kind], ...rows) });

describe("assets", () => {
  it("are crypto assets in dollars unless they say otherwise", () => {
    expect(read(file("assets", "A", 'B,"Bee, Inc.",Equity,cad,xtse,ca')).assets).toEqual([
      { asset: "A", name: "A", class: "crypto", currency: "USD" },
      { asset: "B", name: "Bee, Inc.", class: "equity", currency: "CAD", exchange: "XTSE", country: "CA" },
    ]);
  });

  it("keep ids and names that look like something else", () => {
    expect(read(file("assets", "007,=1+1", "NaN,null,,,,NA")).assets).toMatchObject([
      { asset: "007", name: "=1+1" },
      { asset: "NaN", name: "null", country: "NA" },
    ]);
  });
});

describe("facts", () => {
  it("have flags and numbers spelled one way, and text as it stands", () => {
    const values = ["TRUE", "-1.250,5", "1,5E+09", "Miner", "#N/A"];
    const rows = values.map((value, at) => `2021-01-05;A;Fact${at};${value}`);
    const { facts } = read({ "facts.csv": lines("date;asset;fact;value", ...rows) });
    expect(facts.map(({ value }) => value)).toEqual(["true", "-1250.5", "1500000000", "Miner", ""]);
    expect(facts[0]).toEqual({ date: "2021-01-05", asset: "A", fact: "fact0", value: "true" });
  });
});

describe("events", () => {
  it("carry their terms", () => {
    const rows = ["2021-01-05,A,fork,1.50,,B,TRUE", "2021-01-06,A,Special Dividend,,0.25,n/a", "2021-01-07,A,delete"];
    expect(read(file("events", ...rows)).events).toEqual([
      { date: "2021-01-05", asset: "A", event: "fork", ratio: "1.5", other: "B", successor: true },
      { date: "2021-01-06", asset: "A", event: "special_dividend", amount: "0.25" },
      { date: "2021-01-07", asset: "A", event: "delete" },
    ]);
  });

  it("case 9: count once if they arrive twice, with a warning", () => {
    const { events, warnings } = read(file("events", "2021-01-05,A,split,3", "2021-01-05,A,split,3.0"));
    expect(events).toHaveLength(1);
    expect(warnings).toEqual([
      "events.csv, line 3: the split of A on 2021-01-05 repeats events.csv, line 2, and counts once.",
    ]);
  });
});

describe("exchange rates", () => {
  it("that are blank are left out, with a warning", () => {
    expect(read(file("fx", "2021-01-05,EUR,1.2", "2021-01-06,EUR,#N/A"))).toMatchObject({
      fx: [{ date: "2021-01-05" }],
      warnings: ["fx.csv: a row with no rate was left out, so the rate before it holds."],
    });
  });

  it("hold until the next one", () => {
    const { market } = read(file("fx", "2021-01-08,EUR,1.25", "2021-01-05,eur,1.20"));
    expect(market.usdRates("EUR").last("price", "2021-01-07")).toEqual({
      day: "2021-01-05",
      value: { digits: 12n, scale: 1 },
    });
  });
});

describe("holidays", () => {
  it("correct a built-in calendar", () => {
    const rows = ["2021-01-05,xnys,Shortened", "2021-04-02,Frankfurt-Banks,open"];
    const { market } = read(file("holidays", ...rows));
    expect(["2021-01-01", "2021-01-05"].map((day) => market.calendar("XNYS").status(day))).toEqual([
      "closed",
      "shortened",
    ]);
    expect(market.calendar("frankfurt-banks").status("2021-04-02")).toBe("open");
  });

  it.each(["XSES", "oslo", "Hong Kong"])("make the calendar %s, for the years that they mention", (name) => {
    const calendar = read(file("holidays", `2021-02-12,${name},closed`)).market.calendar(name);
    expect(calendar.addBusinessDays("2021-02-11", 1)).toBe("2021-02-15");
    expect(() => calendar.status("2022-02-01")).toThrow("does not know the year 2022");
  });
});

describe("a mistake is refused with its file, line and cause", () => {
  it.each([
    ["assets", ",Nameless", "asset is empty."],
    ["assets", "A,,bond", 'class is "bond". Expected one of crypto, equity, etp.'],
    ["assets", "A,,,dollars", 'currency is "dollars". Expected a code, such as USD.'],
    ["assets", "A,,,,NASDAQ", 'exchange is "NASDAQ". Expected a code, such as XNYS.'],
    ["assets", "A,,,,,USA", 'country is "USA". Expected a code, such as US.'],
    ["facts", "2021-01-05,A,,true", "fact is empty."],
    ["facts", '2021-01-05,A,cash,"1,234"', 'value is "1,234", which may have a decimal mark or a thousands mark.'],
    ["events", "2021-01-05,A,merger", 'event is "merger". Expected one of fork, spin_off, split,'],
    ["events", "2021-01-05,A,fork,1", "a fork needs a value for other."],
    ["events", "2021-01-05,A,rights,1", "a rights needs a value for amount."],
    ["events", "2021-01-05,A,split,0", "ratio is 0. It must be above zero."],
    ["events", "2021-01-05,A,split,3x", 'ratio is "3x". Expected a number'],
    ["events", "2021-01-05,A,dividend,,-1", "amount is -1. It cannot be below zero."],
    ["events", "2021-01-05,A,fork,1,,A", "other is A, the asset itself."],
    ["events", "2021-01-05,A,split,2,,,true", "only a fork can have a successor."],
    ["fx", "2021-01-05,EUR,0", "usd is 0. Expected a rate above zero."],
    ["fx", "2021-01-05,,1", "currency is empty."],
    ["holidays", "2021-01-05,XNYS,", "status is empty. Expected one of closed, shortened, open."],
    ["holidays", "2021-01-05,XNYS.,closed", 'calendar is "XNYS.". Expected a name such as XNYS'],
    ["holidays", "Tuesday,XNYS,closed", 'date is "Tuesday". Expected a date'],
  ])("%s: %s", (kind, row, cause) => {
    expect(refusalOf(file(kind, row))).toContain(`${kind}.csv, line 2: ${cause}`);
  });

  it.each([
    ["assets", "A,One", "A,Two", "the asset A"],
    ["facts", "2021-01-05,A,custody,true", "2021-01-05,A,custody,false", "the fact custody of A on 2021-01-05"],
    ["events", "2021-01-05,A,split,2", "2021-01-05,A,split,3", "the split of A on 2021-01-05"],
    ["fx", "2021-01-05,EUR,1.2", "2021-01-05,EUR,1.3", "the rate of EUR on 2021-01-05"],
    ["holidays", "2021-01-05,XNYS,open", "2021-01-05,XNYS,closed", "2021-01-05 in the calendar XNYS"],
  ])("%s that contradict each other", (kind, first, second, subject) => {
    expect(refusalOf(file(kind, first, second))).toBe(
      `${kind}.csv, line 3: ${subject} contradicts ${kind}.csv, line 2.`,
    );
  });

  it("counting the lines inside a quoted name", () => {
    expect(refusalOf(file("assets", 'A,"Two\nlines"', "B,,bond"))).toContain("assets.csv, line 4: class");
  });
});
