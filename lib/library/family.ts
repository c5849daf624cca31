import { Refusal } from "../core/errors";
import { withParents } from "../engine/series-graph";
import type { Methodology } from "../methodology/schema";

export interface Family {
  readonly wanted: Methodology[];
  /** Those that are wanted, with all that they are built on. */
  readonly indices: Methodology[];
}

export function familyOf(named: readonly Methodology[], known: readonly Methodology[]): Family {
  const wanted = [...new Set(named)];
  const twin = wanted.find((index) => wanted.some((other) => other !== index && other.ticker === index.ticker));
  if (twin) {
    throw new Refusal("invalid-input", `Two of the indices have the ticker ${twin.ticker}. Give one another ticker.`);
  }
  return { wanted, indices: withParents(wanted, known) };
}
