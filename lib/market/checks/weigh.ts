import { groupBy } from "../../core/collections";
import type { Doubt } from "./doubt";

/** A doubt that holds from the first threshold counts towards the second too. */
const TIERS = ["significant", "material"] as const;
// Weights are floats here, and twenty times 0.1% must not come to more than 2%.
const NOISE = 1e-12;

export interface Limits {
  readonly basisPoints: Readonly<Record<(typeof TIERS)[number], number>>;
  readonly missingWeight: number;
}

/** The sum over assets and currencies. Two doubts about one value are one error. */
function total(doubts: readonly Doubt[], sizeOf: (doubt: Doubt) => number): number {
  const bySubject = [...groupBy(doubts, ({ asset }) => asset).values()];
  return bySubject.reduce((sum, alike) => sum + Math.max(...alike.map(sizeOf)), 0);
}

/** Those of one close's doubts that hold it, alone or together. `weightOf` is the part of the index that one bears on. */
export function weigh(doubts: readonly Doubt[], weightOf: (doubt: Doubt) => number, limits: Limits): Doubt[] {
  const bearing = doubts.filter((doubt) => weightOf(doubt) > 0);
  const effectOf = (doubt: Doubt): number => weightOf(doubt) * doubt.stake!.share * 10_000;
  const missing = bearing.filter(({ stake }) => stake?.from === "missing");
  const isWaiting = total(missing, weightOf) > limits.missingWeight + NOISE;
  const holding = new Set(isWaiting ? missing : []);
  for (const [rank, tier] of TIERS.entries()) {
    const least = limits.basisPoints[tier];
    const pool = bearing.filter(({ stake }) => TIERS.slice(0, rank + 1).some((one) => one === stake?.from));
    const slight = pool.filter((doubt) => effectOf(doubt) < least);
    const unseen = tier === "material" && !isWaiting ? total(missing, effectOf) : 0;
    const doAddUp = total(slight, effectOf) + unseen >= least;
    for (const doubt of pool) if (doAddUp || !slight.includes(doubt)) holding.add(doubt);
  }
  return [...holding];
}
