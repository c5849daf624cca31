import { z } from "zod";
import { Refusal } from "../../core/errors";
import { record } from "../../ledger/chain";
import { authorise } from "../../access/roles";
import { writing, type Context } from "../../platform/context";
import { parseInput, typedText } from "../../platform/input";
import { keysOf } from "../overrides/terms";
import { UNDECIDED } from "../proposals/proposal";
import { contentOf, explanationOf, loadProposal, reviseProposal } from "../proposals/store";
import { RESOLUTIONS } from "./terms";
import { draftCorrection, type CorrectionContent, type CorrectionExplanation } from "./work-out";

export const resolutionChoice = z.object({
  resolution: z.enum(keysOf(RESOLUTIONS), "Say whether to restate."),
  reason: typedText("The reason", 2000).min(1, "Give the reason. Clients will read it."),
});

/** Says what is to be done about a correction. That then needs approval, like any proposal. */
export async function resolveCorrection(
  context: Context,
  id: string,
  input: z.input<typeof resolutionChoice>,
): Promise<void> {
  authorise(context, "make proposals");
  const { resolution, reason } = parseInput(resolutionChoice, input);
  await writing(context, async (scope) => {
    const { db } = scope;
    const proposal = await loadProposal(db, id);
    if (proposal.kind !== "correction" || !UNDECIDED.includes(proposal.status)) {
      throw new Refusal("conflict", `${id} is not a correction that is still to be decided.`);
    }
    const content = { ...(await contentOf<CorrectionContent>(db, proposal)), resolution, reason };
    const { differences } = await explanationOf<CorrectionExplanation>(db, proposal);
    const draft = await draftCorrection(scope, content, differences, proposal.deadline);
    await reviseProposal(scope, proposal, draft, () =>
      record(scope, "correction.resolved", id, {
        resolution: RESOLUTIONS[resolution],
        comment: reason,
        signs: draft.hash,
      }),
    );
  });
}
