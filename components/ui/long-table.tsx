import { defaultRangeExtractor, useVirtualizer } from "@tanstack/react-virtual";
import { Fragment, useEffect, useRef, useState, type ReactNode } from "react";
import { BareButton } from "./button";

const [HEIGHT, ROW_HEIGHT] = [576, 37];

interface LongTableProps<Row> {
  readonly label: string;
  readonly rows: readonly Row[];
  readonly headings: ReactNode;
  readonly cellsOf: (row: Row) => ReactNode;
  /** When it changes, the table goes back to its top. */
  readonly view: string;
}

const Gap = ({ height }: { height: number }): ReactNode =>
  height > 0 && <tr aria-hidden style={{ height, border: 0 }} />;

/** A table that scrolls under its headings, and draws only the rows in sight. */
export function LongTable<Row extends { id: string }>({
  label,
  rows,
  headings,
  cellsOf,
  view,
}: LongTableProps<Row>): ReactNode {
  const [box, end] = [useRef<HTMLDivElement>(null), useRef<HTMLSpanElement>(null)];
  const [focused, setFocused] = useState<number>();
  // eslint-disable-next-line react-hooks/incompatible-library -- Nothing here is memoised by a compiler.
  const virtual = useVirtualizer({
    count: rows.length,
    getScrollElement: () => box.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 12,
    initialRect: { width: 0, height: HEIGHT },
    // A row that has the focus, or has opened a sheet, must stay when it is scrolled away.
    rangeExtractor: (range) =>
      [...new Set([...defaultRangeExtractor(range), focused ?? 0])]
        .filter((at) => at < rows.length)
        .sort((a, b) => a - b),
  });
  useEffect(() => void box.current!.scrollTo({ top: 0 }), [box, view]);
  const items = virtual.getVirtualItems();
  return (
    <div className="relative">
      <BareButton
        className="absolute top-1 left-3 z-20 rounded-md border bg-surface px-2 py-1 not-focus:sr-only"
        onClick={() => end.current!.focus()}
      >
        Skip this table
      </BareButton>
      <div
        ref={box}
        role="group"
        aria-label={label}
        tabIndex={0}
        className="relative scroll-pt-10 overflow-auto [overflow-anchor:none]"
        style={{ maxHeight: `min(${HEIGHT}px, 75vh)` }}
      >
        <table className="grid-table whitespace-nowrap [&_th:first-child]:w-full" aria-rowcount={rows.length + 1}>
          <caption className="sr-only">{label}</caption>
          <thead className="sticky top-0 z-10 bg-surface shadow-[0_1px_var(--line)]">
            <tr aria-rowindex={1}>{headings}</tr>
          </thead>
          <tbody>
            {items.map(({ index, start }, at) => (
              <Fragment key={rows[index]!.id}>
                <Gap height={start - (items[at - 1]?.end ?? 0)} />
                <tr
                  ref={virtual.measureElement}
                  data-index={index}
                  aria-rowindex={index + 2}
                  className="hover:bg-wash/50"
                  onFocus={() => setFocused(index)}
                >
                  {cellsOf(rows[index]!)}
                </tr>
              </Fragment>
            ))}
            <Gap height={virtual.getTotalSize() - (items.at(-1)?.end ?? 0)} />
          </tbody>
        </table>
      </div>
      <span ref={end} tabIndex={-1} />
    </div>
  );
}
