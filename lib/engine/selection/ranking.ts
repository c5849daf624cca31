import { z } from "zod";
import { compareText } from "../../core/collections";
import { compareDecimals, type Decimal } from "../../core/numbers/decimal";
import type { Candidate } from "./candidate";

export const order = z.enum(["largest-first", "smallest-first"]).default("largest-first");

const bySize = (a: Candidate, b: Candidate): number =>
  compareDecimals(b.marketCap, a.marketCap) || compareText(a.asset, b.asset);

/** Largest first, unless told otherwise. A tie goes to the larger market cap, and then to the id that sorts first. */
export function sortByValue(
  candidates: readonly Candidate[],
  value: (candidate: Candidate) => Decimal,
  direction: z.output<typeof order> = "largest-first",
): Candidate[] {
  const sign = direction === "largest-first" ? 1 : -1;
  return candidates
    .map((candidate) => ({ candidate, value: value(candidate) }))
    .sort((a, b) => sign * compareDecimals(b.value, a.value) || bySize(a.candidate, b.candidate))
    .map(({ candidate }) => candidate);
}

export function sortBy(candidates: readonly Candidate[], by: "market-cap" | "adtv"): Candidate[] {
  return by === "adtv" ? sortByValue(candidates, ({ adtv }) => adtv) : candidates.toSorted(bySize);
}
