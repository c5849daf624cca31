import { z } from "zod";
import { Refusal } from "../../engine/errors";
import { record } from "../../ledger/chain";
import { authorise } from "../../platform/accounts/roles";
import { writing, type Context } from "../../platform/context";
import { parseInput, typedText } from "../../platform/input";
import { requireNoConflict } from "../independence/independence";
import { loadProposal } from "../proposals/store";
import { keysOf, VERDICTS } from "./terms";

export const judgement = z
  .object({
    verdict: z.enum(keysOf(VERDICTS), "Choose a verdict."),
    comment: typedText("The comment", 4000).default(""),
  })
  .refine(({ verdict, comment }) => verdict === "reviewed" || comment, "Say why, in a comment.");

/** Oversight's word on an override that was applied. The latest one stands, and none undoes the override. */
export async function overseeOverride(context: Context, id: string, input: z.input<typeof judgement>): Promise<void> {
  const actor = authorise(context, "review discretion");
  const { verdict, comment } = parseInput(judgement, input);
  await writing(context, async (scope) => {
    const proposal = await loadProposal(scope.db, id);
    if (proposal.kind !== "override" || proposal.status !== "effective")
      throw new Refusal("conflict", `${id} is not an override that was applied.`);
    if (proposal.authors.includes(actor.id))
      throw new Refusal("forbidden", `${id} is your own proposal, so someone else must review it.`);
    await requireNoConflict(scope, proposal);
    await record(scope, `override.${verdict}`, id, { comment });
  });
}
