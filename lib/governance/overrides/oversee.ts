import { z } from "zod";
import { Refusal } from "../../core/errors";
import { record } from "../../ledger/chain";
import { authorise } from "../../access/roles";
import { writing, type Context } from "../../platform/context";
import { parseInput, typedText } from "../../platform/input";
import { requireNoConflict } from "../independence/independence";
import { loadProposal } from "../proposals/store";
import { awaitsAnswer, loadLog } from "./log";
import { keysOf, VERDICTS } from "./terms";

export const judgement = z
  .object({
    verdict: z.enum(keysOf(VERDICTS), "Choose a verdict."),
    comment: typedText("The comment", 4000).default(""),
  })
  .refine(({ verdict, comment }) => verdict === "reviewed" || comment, "Say why, in a comment.");

/** Oversight's verdict on an override that was applied. The latest one stands, and none undoes the override. */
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

export const answer = z.object({ comment: typedText("The answer", 4000).min(1, "Write the answer first.") });

/** Operations' answer to a question or an objection. The override then awaits oversight again. */
export async function answerOversight(context: Context, id: string, input: z.input<typeof answer>): Promise<void> {
  authorise(context, "make proposals");
  const { comment } = parseInput(answer, input);
  await writing(context, async (scope) => {
    const proposal = await loadProposal(scope.db, id);
    if (!(await loadLog(scope.db)).some((entry) => entry.id === id && awaitsAnswer(entry)))
      throw new Refusal("conflict", `${id} has no question or objection that awaits an answer.`);
    await requireNoConflict(scope, proposal);
    await record(scope, "override.answered", id, { comment });
  });
}
