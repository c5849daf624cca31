import { z } from "zod";
import { Refusal } from "../../core/errors";
import { record } from "../../ledger/chain";
import { keyOf } from "../../market/checks/data-query";
import { authorise } from "../../access/roles";
import { asSystem, writing, type Context } from "../../platform/context";
import { parseInput, typedText } from "../../platform/input";
import { offThread } from "../../platform/threads/off-thread";
import { requireNoConflict } from "../../governance/independence/independence";
import { dailyRun } from "../daily-run";
import { recordAsChecked } from "../../calculation/checks/contradictions";
import type { DataException } from "../../market/exceptions/data-exception";
import { reweighHolds } from "../../governance/exceptions/recheck";
import { findExceptions, HOLDS_NOTHING, loadException } from "../../market/exceptions/store";

const MAX_AT_ONCE = 500;

export const acceptance = z.object({
  ids: z
    .array(z.string(), "Choose at least one data exception.")
    .min(1, "Choose at least one data exception.")
    .max(MAX_AT_ONCE, `Choose at most ${MAX_AT_ONCE} data exceptions.`),
  reason: typedText("The reason", 4000).min(1, "Say why the data can be used as it is."),
});

/** Lets the data stand as it is: for all of these exceptions, or for none. A close that they held goes out at once. */
export const acceptExceptions = offThread(
  "lib/operations/decisions/accept-exceptions.ts",
  "acceptExceptions",
  acceptExceptionsHere,
);

async function acceptExceptionsHere(context: Context, input: z.input<typeof acceptance>): Promise<void> {
  authorise(context, "resolve data exceptions");
  const { ids, reason } = parseInput(acceptance, input);
  await writing(context, async (scope) => {
    const { db, now } = scope;
    const accepted: DataException[] = [];
    for (const id of new Set(ids)) {
      const exception = await loadException(db, id);
      const { status, tickers, assets } = exception;
      if (status !== "open") throw new Refusal("conflict", `${id} is already ${status}.`);
      await requireNoConflict(scope, { tickers, assets });
      accepted.push(exception);
    }
    // A halt may have had a data exception of its own, before it added up with others.
    const parts = accepted.flatMap((exception) => exception.parts ?? []).map(keyOf);
    accepted.push(...(await findExceptions(db, { status: "open", key: { in: parts }, id: { notIn: ids } })));
    for (const { id } of accepted) {
      await db.finding.update({
        where: { id },
        data: { ...HOLDS_NOTHING, status: "accepted", settledAt: new Date(now) },
      });
      await record(scope, "finding.accepted", id, { comment: reason });
    }
    const hasRecorded = await recordAsChecked(asSystem(scope), accepted);
    if (!hasRecorded && !accepted.some(({ holds, delays }) => holds.length + delays.length > 0)) return;
    await reweighHolds(
      asSystem(scope),
      accepted.flatMap(({ tickers }) => tickers),
      ids[0]!,
    );
    await dailyRun(scope);
  });
}
