import { record } from "../../ledger/chain";
import { authorise } from "../../access/roles";
import { writing, type Context } from "../../platform/context";
import { parseInput, typedText } from "../../platform/input";
import { loadProposal } from "./store";

export async function commentOn(context: Context, id: string, text: unknown): Promise<void> {
  authorise(context, "discuss proposals");
  const comment = parseInput(commentText.min(1, "Write a comment first."), text);
  await writing(context, async (scope) => {
    const { hash } = await loadProposal(scope.db, id);
    await record(scope, "proposal.commented", id, { hash, comment });
  });
}

export const commentText = typedText("The comment", 4000);
