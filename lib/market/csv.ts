import Papa from "papaparse";

// A spreadsheet runs a cell that starts like this as a formula, unless it is just a negative number.
const FORMULA = /^(?!-\d+(\.\d+)?$)[=+\-@\t\r]/;

export type Row = Readonly<Record<string, string | number | boolean | undefined>>;

/** Nearly every cell is a date, an id or a number, and needs neither quotation marks nor a guard. */
const isPlain = (cell: Row[string]): boolean => typeof cell === "string" && /^\w[\w.-]*$/.test(cell);

/** CSV with a header and a final line end, in which text stays text when a spreadsheet opens it. */
export function toCsv(columns: readonly string[], rows: readonly Row[]): string {
  const lines = [columns, ...rows.map((row) => columns.map((column) => row[column]))].map((cells) =>
    cells.every(isPlain) ? cells.join() : Papa.unparse([cells], { escapeFormulae: FORMULA }),
  );
  return `${lines.join("\n")}\n`;
}
