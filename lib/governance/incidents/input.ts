import { z } from "zod";
import { findIndex } from "../../methodology/lookup";
import type { Queries } from "../../platform/database/client";
import { typedText } from "../../platform/input";
import { loadIndices } from "../../calculation/indices";

export const prose = (what: string): z.ZodString => typedText(what, 4000).min(1, `${what} is missing.`);

export const line = (what: string): z.ZodString =>
  typedText(what, 200)
    .overwrite((text) => text.replace(/\s+/g, " "))
    .min(1, `${what} is missing.`);

const CHOOSE = "Choose at least one index.";
export const anyIndices = z.array(typedText("An index", 80), CHOOSE).max(1000, "Choose at most 1,000 indices.");
export const someIndices = anyIndices.min(1, CHOOSE);
export const materiality = z.boolean("Say whether it is material.");

/** The tickers of these indices, each once, in the order in which indices are listed. */
export async function tickersOf(db: Queries, names: readonly string[]): Promise<string[]> {
  const indices = await loadIndices(db);
  const named = new Set(names.map((name) => findIndex(indices, name)));
  return indices.filter((index) => named.has(index)).map(({ ticker }) => ticker);
}
