import writeExcelFile from "write-excel-file/node";
import { isoInstant } from "../../core/time/instant";
import { toCsv } from "../../market/csv";
import type { LogEntry } from "./log";
import { CATEGORIES, LOG_STATUSES, SUBJECTS, VERDICTS } from "./terms";

const COLUMNS: Record<string, (entry: LogEntry) => string | undefined> = {
  id: ({ id }) => id,
  proposed_at: ({ proposedAt }) => isoInstant(proposedAt),
  override: ({ title }) => title,
  kind: ({ subject }) => SUBJECTS[subject],
  about: ({ about }) => about,
  indices: ({ tickers }) => tickers.join(" "),
  from: ({ from }) => from,
  through: ({ through }) => through,
  category: ({ category }) => CATEGORIES[category],
  class: (entry) => entry.class,
  status: ({ status }) => LOG_STATUSES[status],
  level_basis_points: ({ basisPoints }) => basisPoints,
  turnover: ({ turnover }) => turnover,
  proposed_by: ({ proposer }) => proposer,
  approved_by: ({ approvers }) => approvers.join("; "),
  oversight: ({ verdict }) => verdict && VERDICTS[verdict],
  reason: ({ reason }) => reason,
  plausibility_check: ({ plausibility }) => plausibility,
  clause: ({ clause }) => clause,
};
const NUMERIC = ["level_basis_points", "turnover"];

export function logAsCsv(entries: readonly LogEntry[]): string {
  const rows = entries.map((entry) =>
    Object.fromEntries(Object.entries(COLUMNS).map(([name, cell]) => [name, cell(entry)])),
  );
  return toCsv(Object.keys(COLUMNS), rows);
}

/** A cell of text is typed as text, so none can run as a formula. */
export function logAsWorkbook(entries: readonly LogEntry[]): Promise<Buffer> {
  const header = Object.keys(COLUMNS).map((value) => ({ value, fontWeight: "bold" as const }));
  const rows = entries.map((entry) =>
    Object.entries(COLUMNS).map(([name, cell]) =>
      NUMERIC.includes(name)
        ? { type: Number, value: Number(cell(entry)) }
        : { type: String, value: cell(entry) ?? "" },
    ),
  );
  const columns = Object.keys(COLUMNS).map((name) => ({ width: /override|reason|check/.test(name) ? 48 : 18 }));
  return writeExcelFile([header, ...rows], { sheet: "Discretion log", columns, stickyRowsCount: 1 }).toBuffer();
}
