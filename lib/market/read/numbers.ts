import type { DecimalText } from "../../core/numbers/decimal";
import type { Heading } from "./columns";
import { assetByName } from "./file-names";
import { LIMITS } from "./limits";
import { meansBlank, plainNumber, scaled, splitNumber, type Style } from "./number-text";
import { askAbout } from "./problems";
import { quoted, type Column, type Row, type Table } from "./table";
import { NUMERIC_FIELDS, SCALES } from "./words";

const [CODE_OF_POINT, CODE_OF_ZERO, CODE_OF_NINE] = [46, 48, 57];

const WORD_AFTER = /^(.*\d\S*)\s+(\S*\p{L}\S*?)(?: ?\*)?$/u;
const COUNTS = new Set(["supply", "traded_units", "volume"]);

type NumberColumn = Column<DecimalText | undefined>;

/** Nearly every cell is digits with at most one point among them, and a pattern is slow to say so. */
function shapeOf(cell: string): "whole" | "pointed" | "other" {
  if (cell.length > LIMITS.digits) return "other";
  let shape: "whole" | "pointed" = "whole";
  for (let at = 0; at < cell.length; at++) {
    const code = cell.charCodeAt(at);
    if (code >= CODE_OF_ZERO && code <= CODE_OF_NINE) continue;
    if (code !== CODE_OF_POINT || shape === "pointed" || at === 0 || at === cell.length - 1) return "other";
    shape = "pointed";
  }
  return shape;
}

/** Goes through a file once, and only as far as it must, for a cell in each column that has only one reading. */
class StyleSurvey {
  private readonly shown = new Map<number, Style>();
  private readonly rows: Iterator<Row>;
  private open: Heading[];

  constructor(table: Table) {
    this.open = table.header.columns.filter(({ field, spare }) => NUMERIC_FIELDS.has(field ?? spare));
    this.rows = table.rows();
  }

  /** What the column shows, or else what all the others do. */
  styleOf(column: Heading): Style | undefined {
    while (!this.shown.has(column.at)) {
      const next = this.rows.next();
      if (next.done) break;
      this.look(next.value);
    }
    const all = new Set(this.shown.values());
    return this.shown.get(column.at) ?? (all.size === 1 ? [...all][0] : undefined);
  }

  private look(row: Row): void {
    const before = this.shown.size;
    for (const column of this.open) {
      const cell = row.cell(column.at);
      if (cell.length > LIMITS.cellLength || !/[.,]/.test(cell)) continue;
      const styles = (splitNumber(cell.replace(/ ?%$/, "")) ?? splitNumber(WORD_AFTER.exec(cell)?.[1] ?? ""))?.styles;
      if (styles?.length === 1) this.shown.set(column.at, styles[0]!);
    }
    if (this.shown.size > before) this.open = this.open.filter((column) => !this.shown.has(column.at));
  }
}

const surveys = new WeakMap<Table, StyleSurvey>();

function settleStyle(table: Table, column: Heading): Style | undefined {
  if (!surveys.has(table)) surveys.set(table, new StyleSurvey(table));
  const style = surveys.get(table)!.styleOf(column) ?? table.mapping.decimal;
  table.settled.decimal ??= style;
  return style;
}

/** Semicolons, or tabs and dates with points, are what spreadsheets save where a point marks thousands. */
function mayGroupWithPoints({ separator, sample: [first] }: Table): boolean {
  return (
    separator === ";" || (separator !== "," && !!first?.cells().some((cell) => /^\d\d?\.\d\d?\.\d{2,4}\b/.test(cell)))
  );
}

/** The number in a cell that also names what it counts: "10,000 AAA" in the row of AAA, or "500 shares". */
export function withoutOwnUnit(table: Table, column: Heading, row: Row): string | undefined {
  const cell = row.cell(column.at);
  const [, number, word] = (COUNTS.has(column.field!) && cell.length < 200 && WORD_AFTER.exec(cell)) || [];
  if (!number || !word) return undefined;
  const cells = table.header.columns.flatMap(({ at, field, spare }) =>
    /^(asset|ticker|name)$/.test(field ?? spare ?? "") ? row.cell(at) : [],
  );
  const names = [
    ...cells,
    column.asset,
    table.mapping.asset,
    assetByName(table.file),
    "shares",
    "units",
    "coins",
    "tokens",
  ];
  if (!names.some((name) => name?.toLowerCase() === word.toLowerCase())) return undefined;
  if (SCALES.has(word.toLowerCase()) && /\d$/.test(number))
    throw table.mistake(
      row,
      `${quoted(table.nameOf(column), cell)}, and ${word} may be the ticker or a scale. Write the number in full, alone`,
    );
  return number;
}

interface Options {
  /** A cell that is no number is left blank, and not refused. */
  readonly skipText?: boolean;
  readonly takesPercent?: boolean;
  readonly onCurrency?: (code: string) => void;
}

/**
 * Reads a column of numbers as plain decimals. Whether "1,234" has a decimal mark or a thousands mark is decided by
 * the rest of its column, or else by the other columns, and never guessed.
 */
export function readNumbers(
  table: Table,
  field: string | Heading | undefined,
  { skipText = false, takesPercent = false, onCurrency }: Options = {},
): NumberColumn {
  const column = typeof field === "string" ? table.heading(field) : field;
  if (!column) return () => undefined;
  const [cellAt, name, power] = [table.column(column), table.nameOf(column), column.scale ?? 0];
  let settled: { style: Style | undefined; takesPoints: boolean } | undefined;

  return (row) => {
    const cell = cellAt(row);
    if (cell === undefined) return undefined;
    const shape = shapeOf(cell);
    if (shape === "whole") return power ? scaled(cell, power) : cell;
    if (shape === "pointed" && settled?.takesPoints) return power ? scaled(cell, power) : cell;
    if (meansBlank(cell)) return undefined;
    const isPercent = takesPercent && cell.endsWith("%");
    const number = splitNumber(isPercent ? cell.slice(0, -1) : (withoutOwnUnit(table, column, row) ?? cell));
    if (!number && skipText) return undefined;
    if (!settled) {
      const style = settleStyle(table, column);
      settled = { style, takesPoints: style ? style === "point" : !mayGroupWithPoints(table) };
    }
    const { style, takesPoints } = settled;
    if (!number?.styles.includes(style ?? "point")) {
      throw table.mistake(
        row,
        `${quoted(name, cell)}. Expected a number, such as 1234${style === "comma" ? "," : "."}5`,
      );
    }
    if (!style && (takesPoints ? /,/ : /[.,]/).test(number.digits)) {
      const query = `${table.place(row)}: ${quoted(name, cell)}, which may have a decimal mark or a thousands mark.`;
      throw askAbout("decimal", query);
    }
    if (number.currency) onCurrency?.(number.currency);
    const plain =
      shape === "pointed" && takesPoints && !power
        ? cell
        : plainNumber(
            { ...number, scale: isPercent ? -2 : (number.scale ?? Math.max(0, power)) + Math.min(0, power) },
            style ?? "point",
          );
    if (plain.length > LIMITS.digits) throw table.mistake(row, `${name} has more than ${LIMITS.digits} digits`);
    return plain;
  };
}

/** Reads numbers that cannot be below zero. */
export function readAmounts(table: Table, column: Heading | undefined, options?: Options): NumberColumn {
  const valueAt = readNumbers(table, column, options);
  return (row) => {
    const value = valueAt(row);
    if (value?.[0] === "-") throw table.mistake(row, `${table.nameOf(column!)} is ${value}. It cannot be below zero`);
    return value;
  };
}
