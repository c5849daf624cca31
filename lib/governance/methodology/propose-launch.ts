import { z } from "zod";
import { utcDay } from "../../core/time/instant";
import { authorise } from "../../access/roles";
import { writing, type Context } from "../../platform/context";
import { parseInput } from "../../platform/input";
import { VISIBILITIES } from "../../publication/visibility";
import { LAUNCH_APPROVERS } from "./approval-workflow";
import { checkDraft } from "./check-draft";
import { launched } from "./documents";
import { requireSoundContent } from "./kinds";
import { loadOutlook } from "./outlook";
import { sourceInput } from "./propose-change";
import { amends, draftOf, loadAmendable, saveDraft } from "./save-draft";
import type { LaunchContent } from "./terms";
import { reasonInput, requireWithinReach, timingInput } from "./timing";

export const launchInput = z.object({
  source: sourceInput,
  reason: reasonInput,
  visibility: z.enum(VISIBILITIES, "Say who may read it: public, licensed or internal.").default("public"),
  requested: timingInput.requested,
  amends,
});
export type LaunchInput = z.input<typeof launchInput>;

/** Opens a draft of a new index, or amends one. Returns its id. */
export async function proposeLaunch(context: Context, given: LaunchInput): Promise<string> {
  authorise(context, "make proposals");
  const { amends: seen, ...input } = parseInput(launchInput, given);
  return writing(context, async (scope) => {
    const outlook = await loadOutlook(scope);
    const amended = seen && (await loadAmendable(scope, seen.id, seen.hash));
    const content: LaunchContent = { kind: "launch", ticker: checkDraft(outlook, input.source).ticker, ...input };
    requireWithinReach(content.requested, scope.now);
    launched(content, utcDay(scope.now));
    await requireSoundContent(scope, outlook, amended?.id, content);
    return saveDraft(scope, draftOf(outlook, content, LAUNCH_APPROVERS), amended);
  });
}
