import { crc32 } from "node:zlib";
import { describe, expect, it } from "vitest";
import { readFile, refusalOfFile } from "./testing/file";

type Cell = string | boolean | number | { value: number; format: string };

/** An archive whose parts are stored as they are. */
function zipOf(parts: Record<string, string>) {
  const numbers = (...values: number[]) => Buffer.from(new Uint32Array(values).buffer);
  const [body, directory] = [[] as Buffer[], [] as Buffer[]];
  for (const [path, text] of Object.entries(parts)) {
    const [name, data] = [Buffer.from(path), Buffer.from(text)];
    const about = Buffer.concat([Buffer.alloc(10), numbers(crc32(data), data.length, data.length, name.length)]);
    directory.push(
      numbers(0x02014b50),
      Buffer.alloc(2),
      about,
      Buffer.alloc(10),
      numbers(Buffer.concat(body).length),
      name,
    );
    body.push(numbers(0x04034b50), about, name, data);
  }
  const [files, list, count] = [Buffer.concat(body), Buffer.concat(directory), Object.keys(parts).length];
  return Buffer.concat([
    files,
    list,
    numbers(0x06054b50, 0, count * 0x10001, list.length, files.length),
    Buffer.alloc(2),
  ]);
}

function workbookOf(rows: Cell[][], { from1904 = false } = {}) {
  const formats: string[] = [];
  const xmlOf = (cell: Cell) => {
    if (typeof cell === "string") return `<c t="inlineStr"><is><t>${cell}</t></is></c>`;
    if (typeof cell === "object") return `<c s="${formats.push(cell.format)}"><v>${cell.value}</v></c>`;
    return `<c t="${typeof cell === "boolean" ? "b" : "n"}"><v>${Number(cell)}</v></c>`;
  };
  const data = rows.map((cells) => `<row>${cells.map(xmlOf).join("")}</row>`).join("");
  const codes = formats.map((code, at) => `<numFmt numFmtId="${164 + at}" formatCode='${code}'/>`).join("");
  const styles = formats.map((_, at) => `<xf numFmtId="${164 + at}"/>`).join("");
  return zipOf({
    "xl/workbook.xml": `<workbook><workbookPr date1904="${from1904}"/><sheet name="Data" r:id="one"/></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="one" Target="sheet.xml"/></Relationships>`,
    "xl/styles.xml": `<styleSheet>${codes}<cellXfs><xf numFmtId="0"/>${styles}</cellXfs></styleSheet>`,
    "xl/sheet.xml": `<worksheet>${data}</worksheet>`,
  });
}

const DAY = "2025-06-02";
const HEADER = ["date", "asset", "price"];
const dateCell = (day: string) => ({ value: Date.parse(day) / 86_400_000 + 25_569, format: "m/d/yyyy" });
const datedBy = (...dates: Cell[]) => workbookOf([HEADER, ...dates.map((date) => [date, "TEA", 4])]);

describe("a workbook", () => {
  it("has its ids read as the sheet shows them", () => {
    const ids: Cell[] = [{ value: 5, format: "0000" }, { value: 700, format: '0000".HK"' }, 7203, true];
    expect(readFile(workbookOf([HEADER, ...ids.map((id) => [DAY, id, 4])])).prices).toEqual(
      ["0005", "0700.HK", "7203", "TRUE"].map((id) => `${DAY},${id},4,,`),
    );
  });

  it("is refused where a ticker has become a date", () => {
    expect(refusalOfFile(workbookOf([HEADER, [DAY, dateCell("2025-03-01"), 4]]))).toContain(
      "made a date of its ticker",
    );
  });

  it.each([
    ['0.00"p"', "6.405"],
    ["[$£-809]#,##0", "640.5"],
    ["#,##0,", "640.5"],
  ])("has the unit of the format %s, and all digits", (format, price) => {
    const book = workbookOf([HEADER, [DAY, "TEA", { value: 640.5, format }]]);
    expect(readFile(book, { currency: "GBP" }).prices).toEqual([`${DAY},TEA,${price},,`]);
  });

  it("counts days from 1904 where it says so, also those with no format", () => {
    const value = dateCell(DAY).value - 1462;
    for (const date of [value, { value, format: "yyyy-mm-dd" }])
      expect(readFile(workbookOf([HEADER, [date, "TEA", 4]], { from1904: true })).prices).toEqual([`${DAY},TEA,4,,`]);
  });

  it("is refused where day and month were swapped in some dates, or in all", () => {
    expect(refusalOfFile(datedBy(dateCell("2025-12-06"), "13/06/2025"))).toContain("swaps day and month");
    const all = datedBy(...["02", "03", "04"].map((month) => dateCell(`2025-${month}-06`)));
    expect(refusalOfFile(all)).toContain("swapped day and month");
    expect(readFile(all, { dates: "year-first" }).prices).toHaveLength(3);
  });

  it("may have typed dates after its date cells", () => {
    expect(readFile(datedBy(dateCell("2025-06-12"), "13/06/2025")).prices).toEqual([
      "2025-06-12,TEA,4,,",
      "2025-06-13,TEA,4,,",
    ]);
  });
});
