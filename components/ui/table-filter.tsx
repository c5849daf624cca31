import { useDeferredValue, useMemo, useState, type ReactNode } from "react";
import { compareText } from "@/lib/core/collections";

export interface Filter<Row> {
  readonly label: string;
  /** What the typed words are looked for in. */
  readonly textOf: (row: Row) => string;
  /** By their labels, such as "All sectors". One in which all rows agree is left out. */
  readonly choices?: Readonly<Record<string, (row: Row) => string | undefined>>;
}

/** The rows that the reader asks for, and the controls to ask with. Keep `filter` the same from render to render. */
export function useFilter<Row>(rows: readonly Row[], filter?: Filter<Row>): [readonly Row[], ReactNode] {
  const [typed, setTyped] = useState("");
  const [chosen, setChosen] = useState<Readonly<Record<string, string>>>({});
  const wanted = useDeferredValue(typed.trim().toLowerCase());
  const choices = useMemo(
    () =>
      Object.entries(filter?.choices ?? {})
        .map(([label, valueOf]) => ({ label, valueOf, values: [...new Set(rows.map(valueOf))] }))
        .filter(({ values }) => values.length > 1),
    [rows, filter],
  );
  const found = useMemo(
    () =>
      rows.filter(
        (row) =>
          (!filter || filter.textOf(row).toLowerCase().includes(wanted)) &&
          choices.every(({ label, valueOf }) => !chosen[label] || valueOf(row) === chosen[label]),
      ),
    [rows, filter, choices, wanted, chosen],
  );
  const total = rows.length.toLocaleString("en");
  const controls = filter && (
    <div className="flex flex-wrap items-center gap-2 border-b px-4 py-2">
      <input
        type="search"
        aria-label={filter.label}
        placeholder={filter.label}
        className="control w-40 max-sm:grow"
        value={typed}
        onChange={({ target }) => setTyped(target.value)}
      />
      {choices.map(({ label, values }) => (
        <select
          key={label}
          aria-label={label}
          className="control w-34 truncate max-sm:grow"
          value={chosen[label] ?? ""}
          onChange={({ target }) => setChosen({ ...chosen, [label]: target.value })}
        >
          <option value="">{label}</option>
          {values
            .filter((value) => value !== undefined)
            .sort(compareText)
            .map((value) => (
              <option key={value}>{value}</option>
            ))}
        </select>
      ))}
      <span role="status" className="ml-auto text-xs whitespace-nowrap text-muted tabular-nums">
        {found.length.toLocaleString("en")} of {total}
      </span>
    </div>
  );
  return [found, controls];
}
