import { compareText } from "../../core/collections";
import { Refusal } from "../../core/errors";
import type { Candidate } from "../selection/candidate";
import type { Selection } from "../selection/selection";
import type { Reason } from "./reason";
import type { Assessment } from "./review";

function figuresOf(candidate: Candidate): Assessment["figures"] {
  try {
    const { price, supply, marketCap, adtv } = candidate;
    return { price: price.toFixed(), supply: supply.toFixed(), marketCap: marketCap.toFixed(), adtv: adtv.toFixed() };
  } catch (error) {
    // Its exchange's sessions, or its earlier exchange rates, are unknown. No step needed them, so the explanation must not fail for it.
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

/** Gathers what the steps found, asset by asset, constituents first. */
export function assess(found: {
  selected: ReadonlySet<string>;
  held: ReadonlySet<string>;
  selection: Selection;
  pool: readonly Candidate[];
  reasons: ReadonlyMap<string, readonly Reason[]>;
  groupOf: (asset: string) => string | undefined;
}): Assessment[] {
  const { selected, held, selection, pool, reasons } = found;
  const candidates = new Map(pool.map((candidate) => [candidate.asset, candidate]));
  const order = new Set([
    ...selected,
    ...selection.ranks.keys(),
    ...candidates.keys(),
    ...[...reasons.keys()].sort(compareText),
  ]);
  return [...order].map((asset) => {
    const [candidate, score, group] = [candidates.get(asset), selection.scores.get(asset), found.groupOf(asset)];
    const own = reasons.get(asset) ?? [];
    return {
      asset,
      selected: selected.has(asset),
      current: held.has(asset),
      rank: own.findLast((reason) => reason.rank !== undefined)?.rank,
      figures: candidate && figuresOf(candidate),
      ...(group && { group }),
      ...(score && {
        scores: score.parts.map(({ label, value }) => ({ label, value: value.toFixed() })),
        score: score.total.toFixed(),
      }),
      reasons: own,
    };
  });
}
