import { Refusal } from "../core/errors";
import type { Methodology } from "./schema";

/** The index with this ticker or alias, in any letter case. */
export function findIndex<Index extends Methodology>(indices: readonly Index[], name: string): Index {
  const wanted = name.toUpperCase();
  const index = indices.find(({ ticker, aliases }) => ticker === wanted || aliases.includes(wanted));
  if (index) return index;
  const known = indices.map(({ ticker }) => ticker).join(", ");
  throw new Refusal("not-found", `There is no index "${name.slice(0, 80)}". The indices are ${known}.`);
}
