import type { ReactNode } from "react";
import { Figure } from "@/components/ui/figure";
import { Panel } from "@/components/ui/layout";
import { Table } from "@/components/ui/table";
import { placesToShow, plural } from "@/lib/core/numbers/format";
import type { PreviewTable } from "@/lib/operations/imports/preview-file";
import { columnsOf, dataKind, isNumeric } from "@/lib/engine/market/kinds";

export function RowsPanel({ table: { kind, count, columns, rows } }: { table: PreviewTable }): ReactNode {
  const title = dataKind(kind).label;
  const numbers = new Set(columnsOf(kind).flatMap((column) => (isNumeric(column) ? column.name : [])));
  // The points are in line. Only a quotient, such as a supply from a market cap, is shortened.
  const places = (column: string): number => Math.max(0, ...rows.map((row) => placesToShow(row[column] || "0")));
  const align = (column: string): string => (numbers.has(column) ? "text-right" : "whitespace-nowrap tabular-nums");
  const note = count > rows.length ? `The first ${rows.length} of ${plural(count, "row")}` : plural(count, "row");
  return (
    <Panel title={title} note={`${note}, as they will be stored.`} flush>
      <Table
        label={`${title} as they will be stored`}
        head={columns.map((column) => ({ text: column, className: align(column) }))}
      >
        {rows.map((row, at) => (
          <tr key={at}>
            {columns.map((column) => (
              <td key={column} className={align(column)}>
                {numbers.has(column) ? <Figure value={row[column]} places={places(column)} /> : row[column]}
              </td>
            ))}
          </tr>
        ))}
      </Table>
    </Panel>
  );
}
