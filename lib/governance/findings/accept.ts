import { z } from "zod";
import { Refusal } from "../../engine/errors";
import { utcDay } from "../../engine/time/instant";
import { record } from "../../ledger/chain";
import { authorise } from "../../platform/accounts/roles";
import { writing, type Context } from "../../platform/context";
import { parseInput, typedText } from "../../platform/input";
import { conflictBarring } from "../registers/conflicts";
import { runRoutine } from "../routine";
import { loadFinding } from "./store";

const MAX_AT_ONCE = 500;

export const acceptance = z.object({
  ids: z
    .array(z.string(), "Choose at least one finding.")
    .min(1, "Choose at least one finding.")
    .max(MAX_AT_ONCE, `Choose at most ${MAX_AT_ONCE} findings.`),
  reason: typedText("The reason", 4000).min(1, "Say why the data can be used as it is."),
});

/** Lets the data stand as it is: for all of these findings, or for none. A close that they held goes out at once. */
export async function acceptFindings(context: Context, input: z.input<typeof acceptance>): Promise<void> {
  const actor = authorise(context, "resolve findings");
  const { ids, reason } = parseInput(acceptance, input);
  await writing(context, async (scope) => {
    const { db, now } = scope;
    let wasHolding = false;
    for (const id of new Set(ids)) {
      const { status, tickers, asset, holds } = await loadFinding(db, id);
      if (status !== "open") throw new Refusal("conflict", `${id} is already ${status}.`);
      const declared = await conflictBarring(db, actor, { tickers, assets: [asset] }, utcDay(now));
      if (declared) throw new Refusal("forbidden", declared);
      await db.finding.update({ where: { id }, data: { status: "accepted", holds: [], settledAt: new Date(now) } });
      await record(scope, "finding.accepted", id, { comment: reason });
      wasHolding ||= holds.length > 0;
    }
    if (wasHolding) await runRoutine(scope);
  });
}
