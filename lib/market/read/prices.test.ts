import { describe, expect, it } from "vitest";
import { lines, read, refusalOf } from "./testing/folder";

const HEADER = "date,asset,price,supply,volume";
const file = (...rows) => ({ "prices.csv": lines(...rows) });

describe("a prices file", () => {
  const CLEAN = [
    { asset: "A", day: "2021-01-05", price: "1234.5", supply: "1000000", volume: "0.00000012" },
    { asset: "A", day: "2021-01-25", price: "2", supply: undefined, volume: "0" },
  ];

  it.each(
    Object.entries({
      clean: [HEADER, "2021-01-05,A,1234.5,1000000,0.00000012", "2021-01-25,A,2,,0"],
      "in another order, with a column of its own": [
        "volume,note,price,asset,supply,date",
        "0,x,2,A,,2021-01-25",
        "0.00000012,y,1234.5,A,1000000,2021-01-05",
      ],
      "under a title, with empty rows and spaces": [
        "Closing prices, January",
        "",
        " Date , Asset , PRICE ,Supply,Volume,",
        "2021-01-05, A , 1234.5 ,1000000,0.00000012,",
        ",,,,,",
        "2021-01-25,A,2,#N/A,0,",
      ],
      "from an American spreadsheet": [HEADER, '1/5/2021,A,"1,234.50","1,000,000",1.2E-07', "1/25/2021,A,2,-,0"],
      "from a German spreadsheet": [
        "sep=;",
        "date;asset;price;supply;volume",
        "05.01.2021;A;1.234,5;1.000.000;1,2E-07",
        "25.01.2021;A;2;;0",
      ],
      "with tabs and spaced thousands": [
        "date\tasset\tprice\tsupply\tvolume",
        "05/01/2021\tA\t1 234,5\t1'000'000\t0,00000012",
        "25/01/2021\tA\t2\t\t0",
      ],
      "with months in words": [HEADER, '"Jan 5, 2021",A,1234.5,1e6,0.00000012', "25-Jan-2021,A,2,null,0"],
      "stamped with times in other zones": [
        HEADER,
        "2021-01-05T00:00:00+02:00,A,1234.5,1000000,0.00000012",
        "2021-01-25 23:30:00-05:00,A,2,NaN,0",
      ],
      "with rows that repeat and complete each other": [
        HEADER,
        "2021-01-05,A,1234.5,,0.00000012",
        "2021-01-25,A,2,,0",
        "2021-01-05,A,1234.50,1000000,",
      ],
    }),
  )("reads alike when %s", (_, rows) => {
    expect(read(file(...rows))).toMatchObject({ prices: CLEAN, warnings: [] });
  });

  it("keeps digits that a float would lose", () => {
    const [price, supply] = ["0.123456789012345678901234567890", "9007199254740993"];
    expect(read(file(HEADER, `2021-01-05,A,${price},${supply},`)).prices).toMatchObject([{ price, supply }]);
  });

  it("works out a missing supply from the market cap, where there is a price", () => {
    const rows = ["2021-01-05,A,4,,10", "2021-01-06,A,4,3,10", "2021-01-07,A,0,,10"];
    const { prices } = read(file("date,asset,price,supply,Market Cap", ...rows));
    expect(prices.map(({ supply }) => supply)).toEqual(["2.5", "3", undefined]);
  });

  it.each([
    ['"1,234","1,000",', '"2,5",,', ["1.234", "1"]],
    ['"1,234","1,000",', "2.5,,", ["1234", "1000"]],
  ])("settles %s by the row %s", (ambiguous, telling, [price, supply]) => {
    const { prices } = read(file(HEADER, `2021-01-05,A,${ambiguous}`, `2021-01-06,A,${telling}`));
    expect(prices[0]).toMatchObject({ price, supply });
  });

  it.each([
    ["2021-01-06,A,sixty,1,1", 'price is "sixty". Expected a number, such as 1234.5.'],
    ["2021-01-06,A,1.2.3,1,1", 'price is "1.2.3". Expected a number'],
    ["2021-01-06,A,1,Infinity,1", 'supply is "Infinity". Expected a number'],
    ['2021-01-06,A,"1,234",1,1', 'price is "1,234", which may have a decimal mark or a thousands mark.'],
    ["2021-01-06,A,1,-5,1", "supply is -5. It cannot be below zero."],
    ["2021-01-06,A,1,1,-5", "volume is -5. It cannot be below zero."],
    [`2021-01-06,A,${"9".repeat(101)},1,1`, "price has more than 100 digits."],
    ["2021-01-06,A,1e999,1,1", "price has more than 100 digits."],
    [`2021-01-06,${"A".repeat(1001)},1,1,1`, "asset is longer than 1000 characters."],
    ["2021-02-30,A,1,1,1", 'date is "2021-02-30". Expected a date, such as 2025-06-30.'],
    ["2200-01-01,A,1,1,1", 'date is "2200-01-01". Expected a date'],
    ["06/01/2021,A,1,1,1", 'date is "06/01/2021", which may have the day or the month first.'],
    [",A,1,1,1", "date is empty."],
    ["2021-01-06,,1,1,1", "asset is empty."],
    ["2021-01-06,A,1", "it has 3 values under 5 headings."],
    ["2021-01-06,A,1,234.5,1,1", 'it has 6 values under 5 headings. A value with a "," in it needs quotation marks.'],
    ['2021-01-06,"A,1,1,1', "a quotation mark is not closed, or text follows it."],
    ["2021-01-05,A,8,1,1", "the price of A on 2021-01-05 is 8 here, and 7 in an earlier row."],
  ])("is refused with the line and the cause (%#)", (row, cause) => {
    expect(refusalOf(file("A title", HEADER, "2021-01-05,A,7,1,1", "", row))).toContain(`prices.csv, line 5: ${cause}`);
  });

  it("is refused where a point may mark thousands", () => {
    expect(refusalOf(file("date;asset;price", "2021-01-05;A;1.234"))).toContain('line 2: price is "1.234", which may');
  });

  it("is refused where one date has the day first and another the month", () => {
    const rows = ["25/01/2021,A,1", "01/26/2021,A,1"];
    expect(refusalOf(file("date,asset,price", ...rows))).toContain('line 3: date is "01/26/2021"');
  });

  it.each([
    [
      ["date,asset,supply"],
      "prices.csv, line 1: expected a header with the columns date, asset, price, but found no price.",
    ],
    [
      ["date,asset,price,Price"],
      "prices.csv has two columns for price. Settle it with --column 4=ignore or --column 3=ignore.",
    ],
    [[], "prices.csv is empty. Expected the columns date, asset, price."],
  ])("is refused with the header %j", (rows, message) => {
    expect(refusalOf(file(...rows))).toBe(message);
  });
});
