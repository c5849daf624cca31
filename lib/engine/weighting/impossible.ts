import { z } from "zod";
import { Refusal } from "../../core/errors";
import { plural } from "../../core/numbers/format";
import type { Journal } from "../review/reason";
import { equalWeights, explained, type Weighted } from "./weighting";

/** What a step does where its bounds cannot hold. Left out, a single cap gives equal weights and others stop. */
export const ifImpossibleRule = z.enum(["stop", "equal"]).optional();

export type IfImpossible = z.output<typeof ifImpossibleRule>;

export const describeIfImpossible = (choice: IfImpossible): string =>
  `If these bounds cannot hold, ${choice === "equal" ? "the weights are equal" : "the review stops"}.`;

/** Equal weights may break such bounds further than the weights so far do, so only the rules can ask for them. */
export function impossibleBounds(
  choice: IfImpossible,
  weights: readonly Weighted[],
  { bounds, conflict }: { bounds: string; conflict: string },
  journal: Journal,
): readonly Weighted[] {
  const lead = `${bounds} cannot hold with ${plural(weights.length, "component")}`;
  if (choice !== "equal") {
    throw new Refusal(
      "invalid-input",
      `${lead}: ${conflict}. Change the bounds, or state ifImpossible: equal in the step.`,
    );
  }
  const text = `${lead}, so the weights are equal.`;
  journal.warn({ code: "cap-cannot-hold", text });
  return explained(equalWeights(weights.map(({ candidate }) => candidate)), journal, () => text);
}
