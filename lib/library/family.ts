import { Refusal } from "../core/errors";
import { withParents } from "../engine/series-graph";
import type { Methodology } from "../methodology/schema";
import { seriesOf } from "../methodology/series";

export interface Family {
  /** Every series of the documents that were named. */
  readonly wanted: Methodology[];
  /** Those that are wanted, with all that they are built on. */
  readonly indices: Methodology[];
}

export function familyOf(named: readonly Methodology[], known: readonly Methodology[]): Family {
  const wanted = [...new Set(named)].flatMap(seriesOf);
  const twin = wanted.find((index, at) => wanted.findIndex(({ ticker }) => ticker === index.ticker) < at);
  if (twin) {
    throw new Refusal("invalid-input", `Two of the indices have the ticker ${twin.ticker}. Give one another ticker.`);
  }
  return { wanted, indices: withParents(wanted, known) };
}
