import fc from "fast-check";
import { expect, it } from "vitest";
import { noRecords } from "../../engine/market/kinds";
import type { Series } from "../../engine/market/series";
import { check } from "../../engine/testing/property";
import { readCleanPrices } from "./clean-prices";
import { Gathering } from "./gathering";
import { fileOf, type InputFile } from "./input";
import { openTable } from "./open-table";
import { intoSeries } from "./receiver";

const fileWith = (text: string): InputFile => fileOf("prices.csv", Buffer.from(text));
const contentOf = (prices: Map<string, Series>) =>
  new Map([...prices].map(([asset, series]) => [asset, [series.firstPriced, ...series.rows()]]));

/** What the general reader makes of the files, which it must read without a word. */
function generally(files: readonly InputFile[]) {
  const [gathering, prices] = [new Gathering(), new Map<string, Series>()];
  const warn = (message: string) => expect.fail(message);
  for (const file of files) {
    const table = openTable(file, { kind: "prices" }, warn);
    Array.from(gathering.read(table, { prices: intoSeries(prices), records: noRecords() }));
  }
  return contentOf(prices);
}

const number = fc.oneof(
  fc.constantFrom("", "0", "0.00", "007", "1.234", "9007199254740991", "9007199254740993", `0.${"0".repeat(20)}1`),
  fc.stringMatching(/^\d{1,12}(\.\d{1,12})?$/),
);
const row = fc.record({
  date: fc.constantFrom("2020-02-28", "2020-02-29", "2020-03-01", "2021-01-05", "1999-12-31"),
  asset: fc.constantFrom("A", "AB", "a", "0x", "BRK.B", "NA", "null", "total", "asset"),
  price: number,
  supply: number,
  volume: number,
});
const cleanFiles = fc
  .record({
    rows: fc.uniqueArray(row, { minLength: 2, selector: ({ date, asset }) => date + asset }),
    columns: fc.subarray(["supply", "volume"] as const),
    end: fc.constantFrom("\n", "\r\n"),
  })
  .map(({ rows, columns, end }) => {
    const names = ["date", "asset", "price", ...columns] as const;
    const text = (some: typeof rows) => [names, ...some.map((one) => names.map((name) => one[name]))].join(end) + end;
    return [text(rows.slice(0, 1)), text(rows.slice(1))];
  });

it("reads clean files, in any order of rows, as the general reader does", () => {
  check(
    200,
    fc.property(cleanFiles, (texts) => {
      const files = texts.map(fileWith);
      expect(contentOf(readCleanPrices(files)!)).toEqual(generally(files));
    }),
  );
});

it("gives up on a file with a slip in it, or else still agrees", () => {
  const slip = fc.constantFrom("", ...'",.-+e 09;\t\n\r\0é', "\n\n", "2020-02-29,A,1\n");
  check(
    1000,
    fc.property(cleanFiles, fc.noBias(fc.nat()), slip, fc.nat(1), ([, text], place, put, cut) => {
      const at = place % text!.length;
      const files = [fileWith(text!.slice(0, at) + put + text!.slice(at + cut))];
      const clean = readCleanPrices(files);
      if (clean) expect(contentOf(clean)).toEqual(generally(files));
    }),
  );
});

it("reads a row that lies across two blocks", () => {
  const bytes = Buffer.from("date,asset,price\n2021-01-01,A,1.5\n2021-01-02,A,2.25\n");
  const file = fileOf("prices.csv", bytes);
  function* blocks() {
    yield* [bytes.subarray(0, 40), bytes.subarray(40)];
  }
  expect(contentOf(readCleanPrices([{ ...file, blocks }])!)).toEqual(generally([file]));
});

it.each(["2021-01-01,A,1\n2021-01-01,A,2\n", "2021-02-30,A,1\n", "2021-01-01,A,1", "2021-01-01,A,-1\n"])(
  "leaves %j to the general reader",
  (rows) => expect(readCleanPrices([fileWith(`date,asset,price\n${rows}`)])).toBeUndefined(),
);
