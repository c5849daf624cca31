import { Refusal } from "../../engine/errors";
import type { InputFile } from "../../market/read/input";
import { mergeMappings, type Mapping } from "../../market/read/mapping";
import { openTable } from "../../market/read/open-table";
import { asOptions } from "../../market/read/problems";
import type { Table } from "../../market/read/table";
import type { Warn } from "../../market/read/text-file";
import { fromJson, type Queries } from "../../platform/database/client";
import { hashOf } from "../../platform/hash";
import type { ImportedFile } from "./terms";

const IMPORTS_REMEMBERED = 200;
const MOST_LAYOUTS = 20;

export const layoutOf = ({ header }: Table): string =>
  hashOf(header.columns.map(({ text }) => text.toLowerCase())).slice(0, 16);

/** Never what is of one asset or day: a source's next file is usually about another. */
export function worthRemembering({ mapping, settled: { dates, decimal } }: Table): Mapping {
  return {
    ...mergeMappings(mapping, { dates, decimal }),
    asset: undefined,
    class: undefined,
    currency: undefined,
    date: undefined,
    unit: undefined,
    pair: undefined,
  };
}

/** How the source's files were last read, for each set of headings, latest first. */
export async function loadRemembered(db: Queries, source: string): Promise<Map<string, Mapping>> {
  const imports = await db.import.findMany({ where: { source }, orderBy: { id: "desc" }, take: IMPORTS_REMEMBERED });
  const latest = new Map<string, Mapping>();
  for (const { layout, mapping } of imports.flatMap(({ files }) => fromJson<ImportedFile[]>(files))) {
    if (!latest.has(layout) && latest.size < MOST_LAYOUTS) latest.set(layout, mapping);
  }
  return latest;
}

/** Opens a file as its source's last one with the same headings was read. What is given now comes first. */
export function openAsBefore(
  file: InputFile,
  given: Mapping,
  remembered: ReadonlyMap<string, Mapping>,
  warn: Warn,
): Table {
  const layouts = new Map<string, string | undefined>();
  const layoutWith = (mapping: Mapping): string | undefined => {
    try {
      return layoutOf(openTable(file, mapping, () => {}));
    } catch (error) {
      if (error instanceof Refusal) return undefined;
      throw error;
    }
  };
  for (const [layout, before] of remembered) {
    const mapping = mergeMappings(before, given);
    // Only these decide where the header is found.
    const key = JSON.stringify([mapping.kind, mapping.sheet, mapping.encoding, mapping.columns, mapping.values]);
    if (!layouts.has(key)) layouts.set(key, layoutWith(mapping));
    if (layouts.get(key) !== layout) continue;
    const table = openTable(file, mapping, warn);
    const kept = Object.entries(before).filter(
      ([name, value]) => name !== "kind" && value !== "point" && !given[name as keyof Mapping],
    );
    const options = asOptions(Object.fromEntries(kept));
    if (options) table.note(`what it leaves open was settled as for this source's last such file: ${options}.`);
    return table;
  }
  return openTable(file, given, warn);
}
