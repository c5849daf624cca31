import { Refusal } from "../core/errors";
import { hasHoldings } from "../engine/models/holdings/rules";
import type { IndexDefinition } from "../engine/rules";

/** A stored close has a composition and a divisor, so an installation takes on no index without them. */
export function requireGovernable({ ticker, versions: [rules] }: IndexDefinition): void {
  if (hasHoldings(rules)) return;
  throw new Refusal(
    "invalid-input",
    `${ticker} is a derived index (${rules.formula.kind}). plumbline calc and the library calculate it, but an installation cannot publish one.`,
  );
}
