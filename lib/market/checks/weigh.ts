import { groupBy } from "../../core/collections";
import type { DataQuery } from "./data-query";

/** A query that holds from the first threshold counts towards the second too. */
const TIERS = ["significant", "material"] as const;
// Weights are floats here, and twenty times 0.1% must not come to more than 2%.
const NOISE = 1e-12;

export interface Limits {
  readonly basisPoints: Readonly<Record<(typeof TIERS)[number], number>>;
  readonly missingWeight: number;
}

/** The sum over assets and currencies. Two queries about one value are one error. */
function total(queries: readonly DataQuery[], sizeOf: (query: DataQuery) => number): number {
  const bySubject = [...groupBy(queries, ({ asset }) => asset).values()];
  return bySubject.reduce((sum, alike) => sum + Math.max(...alike.map(sizeOf)), 0);
}

/** Those of one close's queries that hold it, alone or together. `weightOf` is the part of the index that one affects. */
export function weigh(
  queries: readonly DataQuery[],
  weightOf: (query: DataQuery) => number,
  limits: Limits,
): DataQuery[] {
  const bearing = queries.filter((query) => weightOf(query) > 0);
  const effectOf = (query: DataQuery): number => weightOf(query) * query.stake!.share * 10_000;
  const missing = bearing.filter(({ stake }) => stake?.from === "missing");
  const isWaiting = total(missing, weightOf) > limits.missingWeight + NOISE;
  const holding = new Set(isWaiting ? missing : []);
  for (const [rank, tier] of TIERS.entries()) {
    const least = limits.basisPoints[tier];
    const pool = bearing.filter(({ stake }) => TIERS.slice(0, rank + 1).some((one) => one === stake?.from));
    const slight = pool.filter((query) => effectOf(query) < least);
    const unseen = tier === "material" && !isWaiting ? total(missing, effectOf) : 0;
    const doAddUp = total(slight, effectOf) + unseen >= least;
    for (const query of pool) if (doAddUp || !slight.includes(query)) holding.add(query);
  }
  return [...holding];
}
