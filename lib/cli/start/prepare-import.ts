import { statSync } from "node:fs";
import { Refusal } from "../../core/errors";
import { takeFiles, type FilesTaken } from "../../operations/imports/take-files";
import { sourceInput } from "../../operations/imports/terms";
import { assetByName } from "../../market/read/file-names";
import { listMarketFiles } from "../../market/read/folder";
import { fileAt } from "../../market/read/input";
import type { Scope } from "../../platform/context";
import { parseInput } from "../../platform/input";
import { mappingOf, type MappingOptions } from "../mapping-options";
import { warn } from "../output";
import { progressBar, sourceName } from "./progress";

export interface ImportOptions extends MappingOptions {
  readonly data?: string[];
  readonly source?: string;
  readonly adopt?: boolean;
}

/** Finds the files, so that a wrong path is refused before a database is started, and returns what imports them. */
export function prepareImport(paths: readonly string[], options: ImportOptions): (scope: Scope) => Promise<FilesTaken> {
  const isFolder = (name: string): boolean => !!statSync(name, { throwIfNoEntry: false })?.isDirectory();
  const [folders, single] = [
    [...(options.data ?? []), ...paths.filter(isFolder)],
    paths.filter((name) => !isFolder(name)),
  ];
  if (folders.length + single.length === 0)
    throw new Refusal("invalid-input", "Name a file to import, or a market folder with --data.");
  const { asset, ...mapping } = mappingOf(options);
  const files = [
    ...listMarketFiles(folders, warn).map(({ path, kind }) => ({
      file: fileAt(path),
      mapping: { ...mapping, kind },
      fallback: assetByName(path) ?? asset,
      isInFolder: true,
    })),
    ...single.map((name) => ({ file: fileAt(name), mapping: { ...mapping, asset }, fallback: assetByName(name) })),
  ];
  const source = parseInput(sourceInput, options.source ?? sourceName(folders).slice(0, 200));
  const isFolderName = options.source === undefined && folders.length > 0;
  const onBytes = progressBar(
    "Reading files",
    files.reduce((total, { file }) => total + file.size, 0),
  );
  return (scope) =>
    takeFiles(scope, files, { source, isFolderName, adopt: options.adopt, warn, onFile: ({ size }) => onBytes(size) });
}
