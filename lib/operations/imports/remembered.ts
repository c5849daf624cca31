import { Refusal } from "../../core/errors";
import type { Asset } from "../../engine/market/records";
import { kindByName } from "../../market/read/file-names";
import { mergeMappings, type Mapping } from "../../market/read/mapping";
import { openTable } from "../../market/read/open-table";
import { asOptions } from "../../market/read/problems";
import type { Table } from "../../market/read/table";
import type { Warn } from "../../market/read/text-file";
import { unusedNames } from "../../market/read/unread";
import { fromJson, type Queries } from "../../platform/database/client";
import { hashOf } from "../../platform/hash";
import type { ImportedFile } from "./terms";
import type { InputFile } from "../../market/read/input";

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
    series: undefined,
    date: undefined,
    unit: undefined,
    pair: undefined,
  };
}

/** How the source's files were last read, for each set of headings, latest first. */
export async function loadRemembered(db: Queries, source: string): Promise<Map<string, ImportedFile>> {
  const imports = await db.import.findMany({ where: { source }, orderBy: { id: "desc" }, take: IMPORTS_REMEMBERED });
  const latest = new Map<string, ImportedFile>();
  for (const file of imports.flatMap(({ files }) => fromJson<ImportedFile[]>(files))) {
    if (!latest.has(file.layout) && latest.size < MOST_LAYOUTS) latest.set(file.layout, file);
  }
  return latest;
}

/** Opens a file as its source's last one with the same headings was read. What is given now comes first. */
export function openAsBefore(
  { file, mapping: given, fallback }: GivenFile,
  remembered: ReadonlyMap<string, ImportedFile>,
  assets: readonly Asset[],
  warn: Warn,
): Table {
  const opened = new Map<string, Table | undefined>();
  const openWith = (mapping: Mapping): Table | undefined => {
    try {
      return openTable(file, mapping, () => {});
    } catch (error) {
      if (error instanceof Refusal) return undefined;
      throw error;
    }
  };
  const classOf = (id?: string): string | undefined => assets.find(({ asset }) => asset === id)?.class;
  const ownClass = classOf(given.asset ?? fallback) ?? given.class ?? "crypto";
  for (const [layout, last] of remembered) {
    // Under one heading a vendor counts a coin's volume in money, and a share's in units.
    const { volume: _volume, ...ofAnyClass } = last.mapping;
    const before = !last.asset || (classOf(last.asset) ?? "crypto") === ownClass ? last.mapping : ofAnyClass;
    // An index's levels have the headings of an asset's prices, so the last file's kind says nothing of them.
    const isOfLevels = [last.kind, kindByName(file.name)].includes("levels");
    const mapping = mergeMappings(isOfLevels ? { ...before, kind: undefined } : before, given);
    // Only these decide where the header is found.
    const key = JSON.stringify([mapping.kind, mapping.sheet, mapping.encoding, mapping.columns, mapping.values]);
    if (!opened.has(key)) opened.set(key, openWith(mapping));
    const found = opened.get(key);
    if (!found || layoutOf(found) !== layout) continue;
    // A folder's options are kept for each of its files, also for those that have no such column.
    const absent = unusedNames(found).filter((name) => !given.columns?.[name]);
    const columns = Object.fromEntries(Object.entries(mapping.columns!).filter(([name]) => !absent.includes(name)));
    // A source that has sent a fund's holdings for their prices goes on doing so.
    const wasPrices = found.header.kind === "baskets" && last.kind === "prices" && !kindByName(file.name);
    const kind = mapping.kind ?? (wasPrices && !given.series ? "prices" : undefined);
    const table = openTable(file, { ...mapping, ...(kind && { kind }), columns }, warn);
    const kept = Object.entries(before).filter(
      ([name, value]) => name !== "kind" && value !== "point" && !given[name as keyof Mapping],
    );
    const options = asOptions(Object.fromEntries(kept));
    if (options) table.note(`what it leaves open was settled as for this source's last such file: ${options}.`);
    return table;
  }
  return openTable(file, given, warn);
}

export interface GivenFile {
  readonly file: InputFile;
  readonly mapping: Mapping;
  /** Its asset, if it names none. */
  readonly fallback?: string;
  /** It lies in a market folder, and nobody named it. */
  readonly isInFolder?: boolean;
}
