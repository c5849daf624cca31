import type { Day } from "../../core/time/day";
import { levelsOf } from "../../library/levels";
import { readFolders, resolveIndices } from "../inputs";
import type { MappingOptions } from "../mapping-options";
import { fail, print, warn, type Format } from "../output";

export function calc(names: string[], options: MappingOptions & { data: string[]; to?: Day; format: Format }): void {
  const family = resolveIndices(names);
  const rows = levelsOf(family, readFolders(options.data, options, family.indices), options.to, warn, fail);
  print(options.format, ["date", "index", "level"], rows);
}
