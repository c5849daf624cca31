import { z } from "zod";
import { Refusal } from "../../core/errors";
import { addDays } from "../../core/time/day";
import { utcDay } from "../../core/time/instant";
import { authorise } from "../../access/roles";
import { writing, type Context } from "../../platform/context";
import { dayInput, parseInput, typedText } from "../../platform/input";
import { loadIndices } from "../../calculation/indices";
import { requireAsset } from "../corporate-actions/plausible";
import { UNDECIDED } from "../proposals/proposal";
import { contentOf, findProposals, nextId, openProposal, withStatus } from "../proposals/store";
import { draftFact, loadFacts, nothingNew, type FactContent } from "./fact-kind";
import { factUses, requireReadable } from "./fact-uses";

export const factForm = z.object({
  asset: typedText("The asset", 200).min(1, "Name the asset."),
  fact: typedText("The fact", 100).min(1, "Name the field.").toLowerCase(),
  value: typedText("The value", 200)
    .overwrite((text) => text.replace(/^(true|false)$/i, (word) => word.toLowerCase()))
    .describe("Empty, if it is no longer known."),
  date: dayInput("The date").describe("It holds from this day until the next value's."),
  reason: typedText("The reason", 4000).min(1, "Give the source and the reason."),
});

/** Opens a draft that gives a fact a value from a date on, and returns its id. */
export async function proposeFact(context: Context, input: z.input<typeof factForm>): Promise<string> {
  authorise(context, "make proposals");
  const { reason, ...fact } = parseInput(factForm, input);
  return writing(context, async (scope) => {
    const { db, now } = scope;
    const market = await loadFacts(scope);
    await requireAsset(scope, fact.asset, market);
    if (fact.date > addDays(utcDay(now), 366))
      throw new Refusal("invalid-input", `${fact.date} is more than a year away. Check the date.`);
    requireReadable(fact, factUses(await loadIndices(db)));

    for (const other of await findProposals(db, {
      kind: "fact",
      assets: { has: fact.asset },
      ...withStatus(UNDECIDED),
    })) {
      const { fact: theirs } = await contentOf<FactContent>(db, other);
      if (theirs.fact === fact.fact && theirs.date === fact.date)
        throw new Refusal("conflict", `${other.id} already proposes a value for that fact and date.`);
    }
    const draft = await draftFact(scope, { fact, reason }, market);
    const repetition = nothingNew(draft.content);
    if (repetition) throw new Refusal("conflict", repetition);
    const id = await nextId(db, "fact", "FA");
    await openProposal(scope, id, "fact", draft);
    return id;
  });
}
