import { isDeepStrictEqual } from "node:util";
import type { Holding } from "../../engine/models/holdings/holdings";

/** What turns one list of holdings into another. */
export interface Delta {
  /** These assets go first. */
  readonly removed: readonly string[];
  /** Then each of these takes its asset's place, or joins at the end. */
  readonly changed: readonly Holding[];
}

export function deltaBetween(before: readonly Holding[], after: readonly Holding[]): Delta {
  const [removed, changed]: [string[], Holding[]] = [[], []];
  if (before === after) return { removed, changed };
  let next = 0;
  for (const held of before) {
    const kept = after[next];
    if (kept !== held && kept?.asset !== held.asset) removed.push(held.asset);
    else {
      if (kept !== held && !isDeepStrictEqual(kept, held)) changed.push(kept);
      next++;
    }
  }
  return { removed, changed: changed.concat(after.slice(next)) };
}

export function applyDeltas(whole: readonly Holding[], deltas: readonly Delta[]): Holding[] {
  const held = new Map<string, Holding>();
  for (const holding of whole) held.set(holding.asset, holding);
  for (const { removed, changed } of deltas) {
    for (const asset of removed) held.delete(asset);
    for (const holding of changed) held.set(holding.asset, holding);
  }
  return [...held.values()];
}
