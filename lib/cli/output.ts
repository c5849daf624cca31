import { Option } from "commander";
import { toCsv, type Row } from "../market/csv";
import { printable } from "../platform/terminal";

export type Format = "csv" | "json" | "table";

export const formatOption = (): Option =>
  new Option("--format <format>", "how to print the result").choices(["csv", "json", "table"]).default("csv");

function toTable(columns: readonly string[], rows: readonly Row[]): string {
  const cells = rows.map((row) => columns.map((column) => printable(String(row[column] ?? "")).replaceAll("\n", " ")));
  const layout = columns.map((column, at) => ({
    width: cells.reduce((widest, row) => Math.max(widest, row[at]!.length), column.length),
    isNumeric: cells.every((row) => /^(-?\d+(\.\d+)?)?$/.test(row[at]!)),
  }));
  const line = (row: readonly string[]): string =>
    layout
      .map(({ width, isNumeric }, at) => (isNumeric ? row[at]!.padStart(width) : row[at]!.padEnd(width)))
      .join("  ")
      .trimEnd();
  return `${[columns, ...cells].map(line).join("\n")}\n`;
}

export function print(format: Format, columns: readonly string[], rows: readonly Row[]): void {
  if (format === "json") process.stdout.write(`${JSON.stringify(rows, [...columns], 2)}\n`);
  else process.stdout.write(format === "csv" ? toCsv(columns, rows) : toTable(columns, rows));
}

export function warn(message: string): void {
  process.stderr.write(`warning: ${printable(message)}\n`);
}

/** Says what went wrong, and makes the command exit with 1 once it has ended. */
export function fail(message: string): void {
  process.stderr.write(`error: ${printable(message)}\n`);
  process.exitCode = 1;
}
