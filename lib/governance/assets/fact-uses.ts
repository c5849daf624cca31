import { Refusal } from "../../core/errors";
import { isTrue, numberOf } from "../../engine/facts";
import type { Fact } from "../../engine/market/records";
import type { Methodology } from "../../methodology/schema";

/** How a rule reads a fact. */
export interface FactUse {
  readonly ticker: string;
  readonly fact: string;
  readonly as: "flag" | "number" | "fraction" | "text";
}

function* usesIn(setting: unknown, isGroup = false): Generator<Omit<FactUse, "ticker">> {
  if (typeof setting !== "object" || !setting) return;
  const { step, fact, onlyIf, marketCapOn, countries } = setting as Record<string, unknown>;
  if (typeof onlyIf === "string") yield { fact: onlyIf, as: "flag" };
  if (typeof marketCapOn === "string") yield { fact: marketCapOn, as: "number" };
  if (typeof fact === "string") {
    // A measure names its fact and nothing else. Whatever only records or defines one puts no limit on its value.
    const isMeasure = !isGroup && Object.keys(setting).length === 1;
    yield { fact, as: step === "fact-screen" ? "flag" : countries ? "fraction" : isMeasure ? "number" : "text" };
  }
  for (const [name, inner] of Object.entries(setting)) {
    // Limits on groups are the one place where `by` is no measure.
    yield* usesIn(inner, name === "group" || (name === "by" && "named" in setting));
  }
}

/** Every place where some version of an index reads a fact. */
export function factUses(indices: readonly Methodology[]): FactUse[] {
  return indices.flatMap(({ ticker, versions }) => [...usesIn(versions)].map((use) => ({ ...use, ticker })));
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
