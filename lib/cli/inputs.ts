import { readdirSync, statSync } from "node:fs";
import path from "node:path";
import { getOrAdd } from "../core/collections";
import { Refusal } from "../core/errors";
import type { Market } from "../engine/market/market";
import { familyOf, type Family } from "../library/family";
import { listMarketFiles, readMarket } from "../market/read/folder";
import { unlessNeededBy } from "../market/read/set-aside";
import { readTextFile } from "../market/read/text-file";
import { readCatalogue } from "../methodology/catalogue";
import { findIndex } from "../methodology/lookup";
import { MAX_METHODOLOGY_BYTES, parseMethodology } from "../methodology/parse";
import type { Methodology } from "../methodology/schema";
import { mainIndices } from "../methodology/series";
import { mappingOf, type MappingOptions } from "./mapping-options";
import { warn } from "./output";

const YAML = /\.ya?ml$/i;

/** The methodology files that a name means. None, if it is a ticker. */
function documentsAt(name: string, tickers: readonly string[]): string[] {
  const found = tickers.includes(name.toUpperCase()) ? undefined : statSync(name, { throwIfNoEntry: false });
  if (!found?.isDirectory()) return found || YAML.test(name) ? [path.normalize(name)] : [];
  const files = readdirSync(name).filter((file) => YAML.test(file) && !file.startsWith("."));
  if (files.length === 0)
    throw new Refusal("not-found", `${name} holds no methodology file. Their names end in .yaml.`);
  return files.sort().map((file) => path.join(name, file));
}

/** The indices that `names` mean (tickers, files, folders or `all`), and those with all that they are built on. */
export function resolveIndices(names: readonly string[]): Family {
  const catalogue = readCatalogue();
  const tickers = catalogue.flatMap(({ ticker, aliases }) => [ticker, ...aliases]);
  const read = new Map<string, Methodology>();
  const named = names.flatMap((name) => {
    if (name === "all") return catalogue;
    const files = documentsAt(name, tickers);
    if (files.length === 0) return findIndex(catalogue, name);
    return files.map((file) =>
      getOrAdd(read, path.resolve(file), () => parseMethodology(readTextFile(file, MAX_METHODOLOGY_BYTES, warn), file)),
    );
  });
  return familyOf(named, catalogue);
}

export function readFolders(
  folders: readonly string[],
  options: MappingOptions = {},
  indices: readonly Methodology[] = [],
): Market {
  return readMarket(listMarketFiles(folders, warn), warn, mappingOf(options), unlessNeededBy(indices, warn));
}

export function resolveOne(name: string): { index: Methodology; indices: Methodology[] } {
  const { wanted, indices } = resolveIndices([name]);
  const [index, another] = mainIndices(wanted);
  if (another) throw new Refusal("invalid-input", "This command takes one index: a ticker or a methodology file.");
  return { index: index!, indices: mainIndices(indices) };
}
