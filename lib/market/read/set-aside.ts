import path from "node:path";
import { Refusal } from "../../core/errors";
import { dataKind, type FileKind } from "../../engine/market/kinds";
import { seriesNeededBy } from "../../engine/models/models";
import type { Gathering } from "./gathering";
import { fileAt } from "./input";
import { Unsettled } from "./problems";
import type { Table } from "./table";
import type { Warn } from "./text-file";

// A folder may hold unrelated files called "levels.csv" or "baskets.csv". One that no index needs stops nothing.

/** A file of named series that was refused. */
export interface SetAside {
  readonly kind: FileKind;
  readonly file: string;
  readonly refusal: Refusal;
  mayHold(series: string): boolean;
}

const wordsOf = (text: string): string => ` ${text.toLowerCase().replace(/[^\p{L}\d]+/gu, " ")} `;

/** The names in its column of series. Where there is none, any word near its start may be one. */
function namesIn(file: string, table: Table | undefined): (series: string) => boolean {
  const column = table?.heading(dataKind(table.header.kind).series!);
  const names = new Set<string>();
  try {
    if (column) {
      for (const row of table!.rows()) names.add(row.cell(column.at).normalize());
      return (series) => [...names].some((name) => wordsOf(name) === wordsOf(series));
    }
    const [start = ""] = table?.sheet.blocks() ?? fileAt(file).blocks();
    names.add(start.toString().replaceAll("\0", ""));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
  }
  const words = wordsOf([path.basename(file), table?.mapping.series, ...names].join(" "));
  return (series) => words.includes(wordsOf(series));
}

/** Rethrows what is no refusal of such a file. `table` is absent if it could not be opened. */
export function setAside(
  error: unknown,
  { kind, file, table }: { kind: FileKind; file: string; table?: Table },
  gathering?: Gathering,
): SetAside {
  if (!(error instanceof Refusal) || !dataKind(kind).series) throw error;
  gathering?.gathered.forget(file);
  // A list that only lacks its name may be any basket's next one.
  const isNameless =
    dataKind(kind).supersedes === "by list" && error instanceof Unsettled && error.question.typed === "series";
  return { kind, file, refusal: error, mayHold: isNameless ? () => true : namesIn(file, table) };
}

/** Refuses a file that one of the indices may need, and else says that it was not read. */
export const unlessNeededBy =
  (indices: Parameters<typeof seriesNeededBy>[0], warn: Warn) =>
  ({ kind, file, refusal, mayHold }: SetAside): void => {
    if (seriesNeededBy(indices).some((need) => need.kind === kind && mayHold(need.name))) throw refusal;
    warn(`${file} was not read, as nothing here needs it. ${refusal.message.split("\n")[0]}`);
  };
