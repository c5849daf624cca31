import writeExcelFile, { type Cell } from "write-excel-file/node";
import { Decimal } from "../../core/numbers/decimal";
import type { Row } from "../../market/csv";
import type { Columns, Table } from "./table";

export const XLSX_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

const SPREADSHEET_DIGITS = 15;
const WIDTH = { least: 12, most: 56 };

// A cell of the type String is never a formula, and the format keeps it text when someone edits it.
const textCell = (value: string): Cell => ({ type: String, value, format: "@" });

function cellOf(kind: Columns[string], value: Row[string], isExact: boolean): Cell {
  if (value === undefined) return null;
  if (kind === "flag") return { type: Boolean, value: Boolean(value) };
  if (kind === "date") return { type: Date, value: new Date(String(value)), format: "yyyy-mm-dd" };
  return kind === "number" && !isExact ? { type: Number, value: Number(value) } : textCell(String(value));
}

/**
 * A spreadsheet's numbers hold 15 digits. So the first sheet has numbers to calculate with, and where any has more
 * digits than that, a second has them all, as text.
 */
export function toXlsx({ columns, rows }: Table): Promise<Buffer> {
  const kinds = Object.entries(columns);
  const isLong = (value: Row[string]): boolean =>
    value !== undefined && new Decimal(String(value)).precision() > SPREADSHEET_DIGITS;
  const losesDigits = kinds.some(([name, kind]) => kind === "number" && rows.some((row) => isLong(row[name])));
  const widthOf = (name: string, most: number): number =>
    2 +
    Math.min(
      most,
      rows.reduce((width, row) => Math.max(width, String(row[name] ?? "").length), Math.max(WIDTH.least, name.length)),
    );
  const sheets = (losesDigits ? [false, true] : [false]).map((isExact) => ({
    sheet: isExact ? "Every digit" : "Data",
    stickyRowsCount: 1,
    columns: kinds.map(([name, kind]) => ({ width: widthOf(name, kind === "number" && !isExact ? 20 : WIDTH.most) })),
    data: [
      kinds.map(([name]): Cell => ({ type: String, value: name, fontWeight: "bold" })),
      ...rows.map((row) => kinds.map(([name, kind]) => cellOf(kind, row[name], isExact))),
    ],
  }));
  return writeExcelFile(sheets).toBuffer();
}
