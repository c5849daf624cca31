import fc from "fast-check";
import { strToU8, zipSync } from "fflate";
import iconv from "iconv-lite";
import Papa from "papaparse";
import { describe, expect, it } from "vitest";
import writeXlsxFile from "write-excel-file/node";
import { Refusal } from "../../core/errors";
import { Decimal } from "../../core/numbers/decimal";
import { check } from "../../engine/testing/property";
import { addDays, MONTH_NAMES, type Day } from "../../core/time/day";
import { Unsettled } from "./problems";
import { readFile, refusalOfFile } from "./testing/file";
import { lines } from "./testing/folder";

const HEADERS = [
  ["date", "asset", "price", "supply", "volume"],
  ["Datum", "Anlage", "Schlusskurs", "Umlaufmenge", "Umsatz"],
  ["Date", "Valeur", "Clôture", "Offre en circulation", "Capitaux"],
  ["Fecha", "Activo", "Cierre", "Oferta circulante", "Volumen"],
];
const DATES: [order: "day-first" | "month-first" | undefined, spell: (y: string, m: string, d: string) => string][] = [
  [undefined, (y, m, d) => `${y}-${m}-${d}`],
  [undefined, (y, m, d) => `${y}${m}${d}`],
  [undefined, (y, m, d) => `${y}/${+m}/${+d} 00:00`],
  [undefined, (y, m, d) => `${y}-${m}-${d}T00:00:00+09:00`],
  [undefined, (y, m, d) => `${d}.${m}.${y}`],
  [undefined, (y, m, d) => `${MONTH_NAMES[+m - 1]} ${+d}, ${y}`],
  [undefined, (y, m, d) => `${d}-${MONTH_NAMES[+m - 1]!.slice(0, 3)}-${y.slice(2)}`],
  [undefined, (y, m, d) => String(Date.UTC(+y, +m - 1, +d) / 1000)],
  [undefined, (y, m, d) => String(Date.UTC(+y, +m - 1, +d))],
  [undefined, (y, m, d) => String(Date.UTC(+y, +m - 1, +d) / 86_400_000 + 25_569)],
  ["day-first", (y, m, d) => `${d}/${m}/${y}`],
  ["month-first", (y, m, d) => `${+m}/${+d}/${y}`],
];
const MARKS = [
  [".", ""],
  [".", ","],
  [".", "'"],
  [",", ""],
  [",", "."],
  [",", "\u00a0"],
] as const;

const number = fc
  .tuple(fc.integer({ min: 1, max: 2e9 }), fc.nat(6))
  .map(([digits, places]) => new Decimal(`${digits}e-${places}`).toFixed());
const table = fc.record({
  start: fc.nat(5000),
  assets: fc.uniqueArray(fc.constantFrom("BTC", "ETH", "Nestlé", "a,b;c"), { minLength: 1, maxLength: 3 }),
  values: fc.array(fc.tuple(number, fc.option(number), fc.option(number)), { minLength: 3, maxLength: 20 }),
});
const dialect = fc.record({
  header: fc.constantFrom(...HEADERS),
  isUpper: fc.boolean(),
  order: fc.shuffledSubarray([0, 1, 2, 3, 4], { minLength: 5 }),
  dates: fc.constantFrom(...DATES),
  marks: fc.constantFrom(...MARKS),
  sign: fc.constantFrom("#", "$#", "# €", "USD #"),
  blank: fc.constantFrom("", "null", "#N/A", "-", "NaN"),
  delimiter: fc.constantFrom(",", ";", "\t", "|"),
  newline: fc.constantFrom("\n", "\r\n", "\r", "\n\n"),
  quotes: fc.boolean(),
  title: fc.constantFrom(
    [],
    [["Closing prices, by day"], []],
    [
      ["Exported", "2024-01-05"],
      ["Currency", "USD"],
    ],
  ),
  encoding: fc.constantFrom("utf-8", "utf-16le", "utf-16be", "windows-1252"),
  addBOM: fc.boolean(),
  isThousands: fc.boolean(),
});
const workbook = async (rows: unknown[][]) => writeXlsxFile(rows as never, { dateFormat: "dd/mm/yyyy" }).toBuffer();

function readsOrRefuses(bytes: Uint8Array) {
  try {
    readFile(bytes, { asset: "X" });
  } catch (error) {
    expect(error).toBeInstanceOf(Refusal);
  }
}

describe("a table in any dialect", () => {
  it("reads back as it was, at most after a question that the dialect answers", () => {
    check(
      300,
      fc.property(table, dialect, ({ start, assets, values }, how) => {
        const [point, thousands] = how.marks;
        const spell = (value: string | null, inThousands = false) => {
          if (value === null) return how.blank;
          const [whole, decimals] = new Decimal(value)
            .dividedBy(inThousands ? 1000 : 1)
            .toFixed()
            .split(".");
          return (
            whole!.replace(/\B(?=(\d{3})+$)/g, thousands) +
            (decimals ? point + decimals : "") +
            (inThousands ? "K" : "")
          );
        };
        const rows = values.map(
          (row, at) =>
            [
              addDays("2010-01-01" as Day, start + Math.floor(at / assets.length)),
              assets[at % assets.length]!,
              ...row,
            ] as const,
        );
        const cells = rows.map(([day, asset, price, supply, volume]) => [
          how.dates[1](...(day.split("-") as [string, string, string])),
          asset,
          how.sign.replace("#", () => spell(price)),
          spell(supply),
          spell(volume, how.isThousands),
        ]);
        const header = how.header.map((text) => (how.isUpper ? text.toUpperCase() : text));
        const text = Papa.unparse([...how.title, ...[header, ...cells].map((row) => how.order.map((at) => row[at]))], {
          delimiter: how.delimiter,
          newline: how.newline,
          quotes: how.quotes,
        });
        const bytes = iconv.encode(text, how.encoding, { addBOM: how.addBOM });

        let found;
        try {
          found = readFile(bytes);
        } catch (error) {
          if (!(error instanceof Unsettled)) throw error;
          found = readFile(bytes, { dates: how.dates[0], decimal: point === "." ? "point" : "comma" });
        }
        expect(found.prices.toSorted()).toEqual(rows.map((row) => row.join()).sort());
      }),
    );
  });

  it("reads the same across the blocks of a large file", () => {
    const rows = Array.from({ length: 12_000 }, (_, at) => `${addDays("1990-01-01" as Day, at)},"é\r\n€",${at + 1}.5`);
    const { prices } = readFile(["date,asset,price", ...rows].join("\r\n"));
    expect(prices).toEqual(rows.map((row) => `${row.replace('"é\r\n€"', "é\n€")},,`));
  });

  it.each([['"date,asset,price"\n"2024-01-15,A,""1,234.5"""'], ["date asset price\n2024-01-15 A 1234,5\n"]])(
    "reads from %j",
    (text) => {
      expect(readFile(text).prices).toEqual(["2024-01-15,A,1234.5,,"]);
    },
  );

  it("reads from a workbook, with dates and numbers as cells or as text", async () => {
    const bytes = await workbook([
      ["My coins"],
      [],
      ["Date", "Symbol", "Close"],
      [new Date("2024-01-02"), "A", 0.1 + 0.2],
      ["2024-01-03", "A", 1.234],
    ]);
    expect(readFile(bytes).prices).toEqual(["2024-01-02,A,0.30000000000000004,,", "2024-01-03,A,1.234,,"]);
  });
});

describe("random input", () => {
  const SOUND = [
    "Date,Open,Close,Adj Close,Volume,Market Cap,Dividends,Stock Splits\n2024-01-12,1,30,9,100,5B,0,0\n01/15/2024,1,10,9,1K,9,0.1,3:1\n",
    "Price,Close,Volume\nTicker,A,A\nDate,,\n1705017600,1.5,2\n",
    "Date;USD;JPY\n12.01.2024;1,25;125\n",
    "time,asset,exchange,price,size\n2021-02-24T15:00:00+01:00,X,a,100,1\n",
    "date,asset,event,ratio,amount\n2024-01-12,X,split,2,\n",
  ].map((text) => Buffer.from(text));
  const edits = fc.array(fc.tuple(fc.nat(), fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('\n,;"-.e0:')))), {
    minLength: 1,
    maxLength: 6,
  });
  const edited = (bytes: Uint8Array, changes: [number, number][]) => {
    const copy = Uint8Array.from(bytes);
    for (const [at, byte] of changes) copy[at % copy.length] = byte;
    return copy;
  };

  it("never crashes the reader", async () => {
    const book = await workbook([
      ["Date", "Close"],
      [new Date("2024-01-02"), 1],
    ]);
    check(200, fc.property(fc.uint8Array({ maxLength: 300 }), readsOrRefuses));
    check(
      500,
      fc.property(fc.constantFrom(...SOUND, book), edits, (bytes, changes) => readsOrRefuses(edited(bytes, changes))),
    );
  });
});

describe("a file past a limit is refused", () => {
  it.each([
    [lines(`date${",a".repeat(16_384)}`), "has more than 16,384 columns"],
    ["x".repeat(3_000_000), "the row is longer than 1,000,000 characters"],
    [
      lines("date,asset,price", `2024-01-02,"${"x\n".repeat(1_500_000)}`),
      "the row is longer than 1,000,000 characters",
    ],
    [lines(...Array(60).fill("A title"), "date,asset,price"), "has no header in its first 50 rows"],
  ])("as text (%#)", (text, message) => {
    expect(refusalOfFile(text)).toContain(message);
  });

  it("as a workbook, whether or not it admits its size", () => {
    const bytes = Buffer.from(zipSync({ "xl/workbook.xml": strToU8(`<a>${" ".repeat(100_000)}</a>`) }));
    const claim = (size: number) => bytes.writeUInt32LE(size, bytes.indexOf("PK\x01\x02") + 24);
    claim(200_000_001);
    expect(refusalOfFile(bytes)).toContain("unpacks to more than 200 MB");
    claim(10);
    expect(refusalOfFile(bytes)).toContain("is damaged");
  });
});
