import { z } from "zod";
import { Refusal } from "../../core/errors";
import { findIndex } from "../../methodology/lookup";
import { authorise } from "../../access/roles";
import { writing, type Context } from "../../platform/context";
import { parseInput, typedText } from "../../platform/input";
import { cessationApprovers, policyOf } from "./approval-workflow";
import { requireSoundContent } from "./kinds";
import { loadOutlook, type Outlook } from "./outlook";
import { amends, draftOf, loadAmendable, saveDraft } from "./save-draft";
import type { CessationContent } from "./terms";
import { materialTiming, reasonInput, requireWithinReach, timingInput } from "./timing";

export const cessationInput = z.object({
  ticker: typedText("The index", 24),
  reason: reasonInput,
  successor: typedText("The successor", 24).optional(),
  ...timingInput,
  amends,
});
export type CessationInput = z.input<typeof cessationInput>;

function cessationContent({ indices, now }: Outlook, input: z.output<typeof cessationInput>): CessationContent {
  const index = findIndex(indices, input.ticker);
  const successor = input.successor ? findIndex(indices, input.successor).ticker : undefined;
  if (successor === index.ticker) throw new Refusal("invalid-input", "An index cannot be its own successor.");
  requireWithinReach(input.requested, now);
  return {
    kind: "cessation",
    ticker: index.ticker,
    reason: input.reason,
    successor,
    ...materialTiming(index, now, input),
  };
}

/** Opens a draft of an index's cessation, or amends one. Returns its id. */
export async function proposeCessation(context: Context, given: CessationInput): Promise<string> {
  authorise(context, "make proposals");
  const input = parseInput(cessationInput, given);
  return writing(context, async (scope) => {
    const outlook = await loadOutlook(scope);
    const amended = input.amends && (await loadAmendable(scope, input.amends.id, input.amends.hash));
    const content = cessationContent(outlook, input);
    await requireSoundContent(scope, outlook, amended?.id, content);
    const chain = cessationApprovers(policyOf(findIndex(outlook.indices, content.ticker), scope.now));
    return saveDraft(scope, draftOf(outlook, content, chain), amended);
  });
}
