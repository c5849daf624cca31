"use client";

import {
  createColumnHelper,
  createSortedRowModel,
  rowSortingFeature,
  tableFeatures,
  useTable,
} from "@tanstack/react-table";
import clsx from "clsx";
import { ArrowDown, ArrowUp } from "lucide-react";
import { useMemo, useState, type ReactNode } from "react";
import { compareText } from "@/lib/core/collections";
import { BareButton, Button } from "./button";
import { Empty, Scroller } from "./layout";
import { LongTable } from "./long-table";
import { useFilter, type Filter } from "./table-filter";

const features = tableFeatures({ rowSortingFeature, sortedRowModel: createSortedRowModel() });
const MORE_ROWS = 250;

export interface Column<Row> {
  readonly header: string;
  readonly cell: (row: Row) => ReactNode;
  /** What it sorts by. A numeric column's is read as a number. */
  readonly sortBy?: (row: Row) => string | number | undefined;
  readonly numeric?: boolean;
  /** Left out on a phone. */
  readonly minor?: boolean;
}

interface DataTableProps<Row> {
  readonly label: string;
  readonly rows: readonly Row[];
  /** A column that is false is left out. */
  readonly columns: readonly (Column<Row> | false)[];
  readonly rowKey: (row: Row) => string;
  /** How many rows to show at first. */
  readonly limit?: number;
  /** With more rows than `limit`, the table then has these filters and scrolls through all of them. */
  readonly filter?: Filter<Row>;
}

function compare(a: unknown, b: unknown): number {
  return typeof a === "number" && typeof b === "number"
    ? a - b
    : compareText(String(a).toLowerCase(), String(b).toLowerCase());
}

export function DataTable<Row extends object>({
  label,
  rows: all,
  filter,
  columns: given,
  rowKey,
  limit = 30,
}: DataTableProps<Row>): ReactNode {
  const [shown, setShown] = useState(limit);
  const isLong = filter !== undefined && all.length > limit;
  const [rows, filters] = useFilter(all, isLong ? filter : undefined);
  const specs = useMemo(() => given.filter((column) => column !== false), [given]);
  const columns = useMemo(() => {
    const helper = createColumnHelper<typeof features, Row>();
    return specs.map(({ header, sortBy, numeric }) =>
      helper.accessor(
        (row): unknown => {
          const value = sortBy?.(row);
          return numeric && value !== undefined ? Number(value) : value;
        },
        {
          id: header,
          enableSorting: sortBy !== undefined,
          sortDescFirst: numeric ?? false,
          sortUndefined: "last",
          sortFn: (a, b, id) => compare(a.getValue(id), b.getValue(id)),
        },
      ),
    );
  }, [specs]);
  const table = useTable({ features, columns, data: rows, getRowId: rowKey });
  const cellStyle = ({ numeric, minor }: Column<Row>): string =>
    clsx(numeric && "text-right", minor && "max-sm:hidden");
  const headings = specs.map((spec) => {
    const column = table.getColumn(spec.header)!;
    const order = column.getIsSorted();
    const Arrow = order === "asc" ? ArrowUp : ArrowDown;
    return (
      <th
        key={spec.header}
        scope="col"
        className={cellStyle(spec)}
        aria-sort={order ? (order === "asc" ? "ascending" : "descending") : undefined}
      >
        {spec.sortBy ? (
          <BareButton
            onClick={() => column.toggleSorting()}
            className={clsx(
              "group -my-1 inline-flex items-center gap-1 py-1 hover:text-ink",
              spec.numeric && "flex-row-reverse",
              order && "text-ink",
            )}
          >
            {spec.header}
            <Arrow aria-hidden className={clsx("size-3", !order && "opacity-0 group-hover:opacity-50")} />
          </BareButton>
        ) : (
          spec.header
        )}
      </th>
    );
  });
  const cellsOf = ({ original }: { original: Row }): ReactNode =>
    specs.map((spec) => (
      <td key={spec.header} className={cellStyle(spec)}>
        {spec.cell(original)}
      </td>
    ));
  const sorted = table.getRowModel().rows;

  if (isLong) {
    const view = `${rows.length} ${JSON.stringify(table.state.sorting)}`;
    return (
      <>
        {filters}
        {rows.length > 0 ? (
          <LongTable rows={sorted} {...{ label, headings, cellsOf, view }} />
        ) : (
          <Empty>Nothing matches. Try other words, or widen a filter.</Empty>
        )}
      </>
    );
  }
  return (
    <>
      <Scroller label={label}>
        <table className="grid-table">
          <caption className="sr-only">{label}</caption>
          <thead>
            <tr>{headings}</tr>
          </thead>
          <tbody>
            {sorted.slice(0, shown).map((row) => (
              <tr key={row.id} className="hover:bg-wash/50">
                {cellsOf(row)}
              </tr>
            ))}
          </tbody>
        </table>
      </Scroller>
      {rows.length > shown && (
        <div className="flex items-center justify-between border-t px-4 py-2 text-xs text-muted">
          {shown} of {rows.length.toLocaleString("en")}
          <Button small className="text-ink" onClick={() => setShown(shown + MORE_ROWS)}>
            {rows.length - shown > MORE_ROWS ? "Show more" : "Show all"}
          </Button>
        </div>
      )}
    </>
  );
}
