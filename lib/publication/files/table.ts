import type { Row } from "../../market/csv";

export type Columns = Readonly<Record<string, "text" | "date" | "number" | "flag">>;

/** A file's content, before it has a format. Dates and numbers are text, so that no digit is lost. */
export interface Table {
  /** With no extension. */
  readonly name: string;
  readonly columns: Columns;
  readonly rows: readonly Row[];
}

/** A file is read far from any page, so each row says whether its data is simulated. */
export function labelled({ name, columns, rows }: Table, simulated: boolean): Table {
  return {
    name: simulated ? `${name}-simulated` : name,
    columns: { ...columns, simulated: "flag" },
    rows: rows.map((row) => ({ ...row, simulated })),
  };
}

/** A table of some fields of objects. The field `backTested` is the column `back_tested`. */
export function tableOf(name: string, fields: Columns, items: readonly object[]): Table {
  const names = Object.keys(fields).map((field) => [field, field.replace(/[A-Z]/g, "_$&").toLowerCase()] as const);
  return {
    name,
    columns: Object.fromEntries(names.map(([field, column]) => [column, fields[field]!])),
    rows: items.map((item) => Object.fromEntries(names.map(([field, column]) => [column, (item as Row)[field]]))),
  };
}
