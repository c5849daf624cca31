import { z } from "zod";
import { requireGovernable } from "../../calculation/governable";
import { Refusal } from "../../core/errors";
import { mainIndices } from "../../methodology/series";
import type { IndexChoice } from "../../operations/installation";
import { readCatalogue } from "../../methodology/catalogue";
import { parseInput } from "../../platform/input";
import { VISIBILITIES, type Visibility } from "../../publication/visibility";
import type { IndexOptions } from "../index-options";
import { resolveIndices } from "../inputs";

const visibilityOption = z.enum(VISIBILITIES, "--visibility must be public, licensed or internal.");

/** The indices that the options choose. Nothing, if they leave it to the catalogue. */
export function chooseIndices(options: IndexOptions, byDefault: Visibility): IndexChoice | undefined {
  const visibility = parseInput(visibilityOption, options.visibility ?? byDefault);
  const indices = options.index ? mainIndices(resolveIndices(options.index).indices) : [];
  indices.forEach(requireGovernable);
  const builtIn = new Set(readCatalogue().map(({ source }) => source));
  const own = indices.filter(({ source }) => !builtIn.has(source));
  if (own.length === 0 && options.visibility && visibility !== "public") {
    throw new Refusal(
      "invalid-input",
      "--visibility is for your own indices, and --index names no methodology file. Built-in indices start public, and an administrator can change that in the app.",
    );
  }
  if (!options.index && !options.empty) return undefined;
  return { indices, visibilities: new Map(own.map(({ ticker }) => [ticker, visibility])) };
}
