import type { ComponentProps } from "react";
import type { DecimalText } from "@/lib/core/numbers/decimal";
import type { Column } from "./data-table";
import { Figure } from "./figure";

// The usual columns of a `DataTable`. Each sorts by what it shows.

export function figureColumn<Row>(
  header: string,
  valueOf: (row: Row) => DecimalText | undefined,
  { minor, ...look }: Omit<ComponentProps<typeof Figure>, "value"> & { minor?: boolean } = {},
): Column<Row> {
  return { header, numeric: true, minor, sortBy: valueOf, cell: (row) => <Figure value={valueOf(row)} {...look} /> };
}

export function dayColumn<Row>(header: string, dayOf: (row: Row) => string, { minor = false } = {}): Column<Row> {
  return {
    header,
    minor,
    sortBy: dayOf,
    cell: (row) => <span className="whitespace-nowrap tabular-nums">{dayOf(row)}</span>,
  };
}

export const percentColumn: typeof figureColumn = (header, valueOf, look) =>
  figureColumn(header, valueOf, { percent: true, ...look });
