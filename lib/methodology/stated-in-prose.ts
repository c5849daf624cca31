import { hasHoldings } from "../engine/models/holdings/rules";
import type { Rules } from "../engine/rules";

// MVDA25 was first written before a step could say `ifImpossible`, and says it in a ruling instead. Installations hold
// that document for good, because only their own approvers can replace it.
const EQUAL_IF_IMPOSSIBLE = "the large group's total rises just enough, and failing that the weights are equal.";

/** The version, with the setting that its rulings state in words. */
export function withStatedFallBack<Version extends Rules & { rulings: readonly { text: string }[] }>(
  version: Version,
): Version {
  if (!hasHoldings(version) || !version.rulings.some(({ text }) => text.includes(EQUAL_IF_IMPOSSIBLE))) return version;
  const weighting = version.weighting.map((rule) =>
    rule.step === "two-tier-cap" ? { ifImpossible: "equal" as const, ...rule } : rule,
  );
  return { ...version, weighting };
}
