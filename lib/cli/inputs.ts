import { existsSync } from "node:fs";
import { Refusal } from "../engine/errors";
import type { Market } from "../engine/market/market";
import { familyOf, type Family } from "../library/family";
import { listMarketFiles, readMarket } from "../market/read/folder";
import { readTextFile } from "../market/read/text-file";
import { readCatalogue } from "../methodology/catalogue";
import { findIndex } from "../methodology/lookup";
import { MAX_METHODOLOGY_BYTES, parseMethodology } from "../methodology/parse";
import type { Methodology } from "../methodology/schema";
import { mappingOf, type MappingOptions } from "./mapping-options";
import { warn } from "./output";

/** The indices that `names` mean (tickers, files or `all`), and those with all that they are built on. */
export function resolveIndices(names: readonly string[]): Family {
  const catalogue = readCatalogue();
  const named = [...new Set(names)].flatMap((name) => {
    if (name === "all") return catalogue;
    const isFile = /\.ya?ml$/i.test(name) || (/[/\\.]/.test(name) && existsSync(name));
    return isFile
      ? parseMethodology(readTextFile(name, MAX_METHODOLOGY_BYTES, warn), name)
      : findIndex(catalogue, name);
  });
  return familyOf(named, catalogue);
}

export function readFolders(folders: readonly string[], options: MappingOptions = {}): Market {
  return readMarket(listMarketFiles(folders, warn), warn, mappingOf(options));
}

export function resolveOne(name: string): { index: Methodology; indices: Methodology[] } {
  if (name === "all")
    throw new Refusal("invalid-input", "This command takes one index: a ticker or a methodology file.");
  const { wanted, indices } = resolveIndices([name]);
  return { index: wanted[0]!, indices };
}
