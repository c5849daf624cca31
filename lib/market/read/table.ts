import { Refusal } from "../../core/errors";
import { Grid } from "./grid";
import type { Heading } from "./columns";
import { splitCount, splitStamp } from "./date-text";
import { rowTooLong, type Header, type Sheet } from "./sheet";
import { LIMITS } from "./limits";
import type { Mapping } from "./mapping";
import { BadRows, type BadRow } from "./problems";
import type { Warn } from "./text-file";

const [SAMPLE_ROWS, SAMPLE_CELLS] = [2000, 200_000];
const TAIL_LENGTH = 4000;
const TOTAL = /^(grand )?(totals?|sum|summe|gesamt|insgesamt|average|mean|durchschnitt|moyenne|promedio|suma|somme)\b/i;

export class Row {
  constructor(
    readonly grid: Grid,
    readonly index: number,
  ) {}

  get line(): number {
    return this.grid.line(this.index);
  }

  get width(): number {
    return this.grid.width(this.index);
  }

  cell(at: number): string {
    return this.grid.cell(this.index, at);
  }

  cells(): string[] {
    return this.grid.cells(this.index);
  }
}

/** The value in each row. */
export type Column<Value> = (row: Row) => Value;

/** Reads ahead. A bad row is reported when its turn comes. */
export function leniently<Value>(column: Column<Value>): Column<Value | undefined> {
  return (row) => {
    try {
      return column(row);
    } catch (error) {
      if (error instanceof BadRows) return undefined;
      throw error;
    }
  };
}

/** The start of a complaint about a cell. */
export const quoted = (column: string, cell: string | undefined): string =>
  `${column} is ${cell ? `"${cell.slice(0, 60).replace(/\s/g, " ")}"` : "empty"}`;

/** The rows under a header. Only a block of them is in memory at a time, so each pass reads the file again. */
export class Table {
  /** What has been decided about the file so far, from the file itself or from `mapping`. */
  readonly settled: Mapping = {};
  readonly file: string;
  readonly separator: string;
  readonly isWorkbook: boolean;
  private first: Row[] | undefined;
  private around: string[] | undefined;

  constructor(
    readonly sheet: Sheet,
    readonly header: Header,
    readonly mapping: Mapping,
    readonly warn: Warn,
  ) {
    [this.file, this.separator, this.isWorkbook] = [sheet.file, header.separator, sheet.name !== undefined];
  }

  private *grids(): Generator<Grid> {
    let [rest, line] = ["", 1];
    for (const block of this.sheet.blocks()) {
      // A joined string is read faster than one made with a plus sign.
      const text = rest ? [rest, block].join("") : block;
      const grid = new Grid(text, this.separator, { line, isLast: false });
      [rest, line] = [text.slice(grid.rest.offset), grid.rest.line];
      if (rest.length > LIMITS.rowLength) throw rowTooLong(this.file, line);
      yield grid;
    }
    yield new Grid(rest, this.separator, { line });
  }

  /** Every row as it stands, for looking ahead. */
  *rows(): Generator<Row> {
    for (const grid of this.grids()) {
      for (let index = 0; index < grid.length; index++)
        if (grid.line(index) > this.header.lastLine) yield new Row(grid, index);
    }
  }

  /** The first rows, without remarks at either end. */
  get sample(): readonly Row[] {
    if (this.first) return this.first;
    const rows: Row[] = [];
    const count = Math.min(SAMPLE_ROWS, SAMPLE_CELLS / this.header.columns.length);
    for (const row of this.rows()) if (rows.push(row) >= count) break;
    const last = rows.findLastIndex((row) => !this.isRemark(row));
    return (this.first =
      last < 0
        ? rows
        : rows.slice(
            rows.findIndex((row) => !this.isRemark(row)),
            last + 1,
          ));
  }

  /** The lines of its title, and the remarks under its last row. */
  get captions(): readonly string[] {
    if (this.around) return this.around;
    let tail = "";
    for (const block of this.sheet.blocks())
      tail = (block.length < TAIL_LENGTH ? tail + block : block).slice(-TAIL_LENGTH);
    const grid = new Grid(tail, this.separator);
    const rows = Array.from({ length: grid.length }, (_, index) => new Row(grid, index));
    const remarks = rows.slice(rows.findLastIndex((row) => !this.isRemark(row)) + 1);
    const lines = [...this.header.title.split("\n"), ...remarks.map((row) => row.cells().join(" "))];
    return (this.around = lines.map((line) => line.trim()).filter(Boolean));
  }

  /** Reads every row, and pauses after each block. At the end it refuses the file if `read` refused any row. */
  *visit(read: (row: Row) => void): Generator<void> {
    const bad: BadRow[] = [];
    const { columns, lastLine } = this.header;
    // Totals and remarks stand before or after the data. Between two rows of it, they are mistakes.
    let remarks: BadRow[] = [];
    let hasData = false;
    const skipRemarks = (): void => {
      for (const { line } of remarks)
        this.warn(
          `${this.place({ line })} ${(this.heading("date") ?? this.heading("time")) ? "has no date" : "is a remark"}, and was left out.`,
        );
    };
    for (const grid of this.grids()) {
      for (let index = 0; index < grid.length && bad.length < LIMITS.badRows; index++) {
        if (grid.line(index) <= lastLine) continue;
        const row = new Row(grid, index);
        try {
          if (grid.broken.size > 0 && grid.broken.has(index))
            throw this.mistake(row, "a quotation mark is not closed, or text follows it");
          if (grid.isFilledFrom(index, columns.length)) throw this.tooWide(row);
          read(row);
          if (remarks.length > 0) {
            if (hasData) bad.push(...remarks);
            else skipRemarks();
            remarks = [];
          }
          hasData = true;
        } catch (error) {
          if (!(error instanceof BadRows)) throw error;
          if (this.repeatsHeader(row)) continue;
          (remarks.length < LIMITS.titleRows && this.isRemark(row) ? remarks : bad).push(...error.rows);
        }
      }
      if (bad.length >= LIMITS.badRows) break;
      yield;
    }
    if (!hasData) bad.push(...remarks);
    if (bad.length > 0) throw new BadRows(bad.sort((a, b) => a.line - b.line));
    skipRemarks();
  }

  /** Whether a row is no data that has gone wrong: a total, a line of text, or a few stray cells. */
  isRemark(row: Row): boolean {
    if (!this.heading("date") && !this.heading("time"))
      // A bare list of members has rows of one cell, which are no remarks.
      return (
        (this.header.kind === "prices" || !!(this.heading("weight") ?? this.heading("shares"))) &&
        this.isUndatedRemark(row)
      );
    const cellOf = (field: string): string => (this.heading(field) ? row.cell(this.heading(field)!.at) : "");
    const date = cellOf("date") || cellOf("time");
    if (splitStamp(date) ?? splitCount(date)) return false;
    const filled = row.cells().filter(Boolean);
    if (filled.some((cell) => TOTAL.test(cell))) return true;
    if (!date) return filled.length <= Math.max(1, row.width / 2) && !(cellOf("asset") || cellOf("ticker"));
    return /^\D/.test(filled[0]!) && (filled.length === 1 || /^([#©]|\p{L}[\p{L} ]*:)/u.test(filled[0]!));
  }

  /** Where no row has a date, a remark is a total or a sentence. */
  private isUndatedRemark(row: Row): boolean {
    const [first = "", ...others] = row.cells().filter(Boolean);
    return (
      /^(grand )?totals?:?$/i.test(first) ||
      /^[#©]|:$/.test(first) ||
      (others.length === 0 && /\s|^[^\p{L}\d]+$/u.test(first)) ||
      (row.width !== this.header.columns.length &&
        /\s.*\s/.test(first) &&
        !others.some((cell) => /^[\d.,]+$/.test(cell)))
    );
  }

  /** Files that were joined end to end have a header in the middle. */
  repeatsHeader(row: Row): boolean {
    return this.header.columns.every(({ at, text }) => row.cell(at) === text);
  }

  private tooWide(row: Row): BadRows {
    const advice = this.isWorkbook ? "" : `. A value with a "${this.separator}" in it needs quotation marks`;
    return this.mistake(row, `it has ${row.width} values under ${this.header.columns.length} headings${advice}`);
  }

  heading(field: string, asset?: string): Heading | undefined {
    return this.header.columns.find((column) => column.field === field && column.asset === asset);
  }

  /** What a message calls a column. */
  nameOf({ field, asset, text }: Heading): string {
    return asset ? `the ${field} of ${asset.slice(0, 60)}` : (field ?? text);
  }

  /** A column's trimmed cells. A column that the file lacks is empty. */
  column(field: string | Heading): Column<string | undefined> {
    const heading = typeof field === "string" ? this.heading(field) : field;
    if (!heading) return () => undefined;
    const { at } = heading;
    return (row) => {
      const cell = row.cell(at);
      if (cell.length > LIMITS.cellLength)
        throw this.mistake(row, `${this.nameOf(heading)} is longer than ${LIMITS.cellLength} characters`);
      return cell || undefined;
    };
  }

  /** A column of text. An accent can be a character of its own, which looks the same and compares otherwise. */
  text(field: string): Column<string | undefined> {
    const cellAt = this.column(field);
    return (row) => cellAt(row)?.normalize();
  }

  /** Text that every row must have. */
  requiredColumn(field: string): Column<string> {
    const cellAt = this.text(field);
    return (row) => {
      const cell = cellAt(row);
      if (cell === undefined) throw this.mistake(row, `${field} is empty`);
      return cell;
    };
  }

  place({ line }: { line: number }): string {
    return `${this.file}, line ${line}`;
  }

  mistake({ line }: { line: number }, cause: string): BadRows {
    return new BadRows([{ file: this.file, line, cause }]);
  }

  /** For what stops the reading at once. */
  refusal(row: { line: number }, cause: string): Refusal {
    return new Refusal("invalid-input", `${this.place(row)}: ${cause}.`);
  }

  /** Says how something was read. */
  note(text: string): void {
    this.warn(`${this.file}: ${text}`);
  }
}
