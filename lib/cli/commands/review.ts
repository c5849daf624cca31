import type { Month } from "../../core/time/day";
import { reviewOf } from "../../library/review";
import { readFolders, resolveOne } from "../inputs";
import type { MappingOptions } from "../mapping-options";
import { print, warn, type Format } from "../output";

export function review(
  name: string,
  options: MappingOptions & { month: Month; data: string[]; explain?: boolean; format: Format },
): void {
  const { month, explain = false, data, format } = options;
  const family = resolveOne(name);
  const { components, assets } = reviewOf(family, readFolders(data, options, family.indices), { month, explain }, warn);
  if (!explain) return print(format, ["asset", "weight"], components);
  const rows = assets.map(({ reasons, ...asset }) => ({ ...asset, reasons: reasons.join(" ") }));
  print(format, ["asset", "weight", "selected", "rank", "reasons"], rows);
}
