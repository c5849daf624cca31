import { Refusal } from "../../core/errors";
import { isTrue, numberOf } from "../../engine/facts";
import type { Fact } from "../../engine/market/records";
import { needsOf } from "../../engine/models/models";
import type { FactNeed } from "../../engine/needs";
import type { Methodology } from "../../methodology/schema";

export type FactUse = FactNeed & { readonly ticker: string };

/** Every place where some version of an index reads or defines a fact. */
export function factUses(indices: readonly Methodology[]): FactUse[] {
  return indices.flatMap(({ ticker, versions }) =>
    versions.flatMap((version): FactUse[] => [
      ...needsOf(version).facts.map((need) => ({ ...need, ticker })),
      ...(version.definitions ?? []).map(({ fact }) => ({ fact, as: "text" as const, ticker })),
    ]),
  );
}

export const readersOf = (uses: readonly FactUse[], fact: string): string[] => [
  ...new Set(uses.filter((use) => use.fact === fact).map(({ ticker }) => ticker)),
];

/** Refuses a value that would stop an index which reads it. */
export function requireReadable(given: Fact, uses: readonly FactUse[]): void {
  for (const { as } of uses.filter(({ fact }) => fact === given.fact)) {
    if (as === "flag") isTrue(given);
    const number = as === "number" || as === "fraction" ? numberOf(given) : undefined;
    if (as === "fraction" && (number?.lessThan(0) || number?.greaterThan(1)))
      throw new Refusal("invalid-input", `The fact ${given.fact} must be a fraction from 0 to 1, such as 0.3.`);
  }
}
