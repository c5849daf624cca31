import { Refusal } from "../core/errors";
import { instantOf, type Instant } from "../core/time/instant";
import { decide } from "../operations/decisions/decide";
import { obstacleTo, parentsFirst } from "../governance/proposals/obstacles";
import { findProposals, loadProposal, withStatus } from "../governance/proposals/store";
import { dailyRun } from "../operations/daily-run";
import { reading, writing, type Context } from "../platform/context";
import type { Database } from "../platform/database/client";
import { acceptAsSampleAccount } from "./accept-as-sample";
import { outageOf } from "../platform/outage";
import { nextStop } from "./milestones";
import { sampleActors } from "./sample-accounts";

const comment = "A routine decision, made for the sandbox as its clock moved on.";

/**
 * The sample accounts see through each review that would otherwise miss its deadline. One sent back is left alone.
 * Says whether they took any step.
 */
async function approveAsSampleAccounts(context: Context, target: Instant): Promise<boolean> {
  let hasActed = false;
  const { db, now } = await reading(context);
  const actors = await sampleActors(db);
  const due = { kind: "review", ...withStatus(["draft", "submitted"]), deadline: { lte: new Date(target) } };
  for (const { id } of parentsFirst(await findProposals(db, due))) {
    try {
      for (
        let proposal = await loadProposal(db, id);
        proposal.status !== "returned";
        proposal = await loadProposal(db, id)
      ) {
        const action = proposal.status === "draft" ? "submit" : "approve";
        const actor = actors.find((sample) => !obstacleTo(action, proposal, sample, now));
        if (!actor) break;
        await decide({ ...context, actor }, { action, proposals: [proposal], comment });
        hasActed = true;
      }
    } catch (error) {
      // They are held to the same rules as anyone, so what is blocked stays unapproved.
      if (!(error instanceof Refusal)) throw error;
    }
  }
  return hasActed;
}

/** Takes the clock to its target, stop by stop. Each stop is a transaction, so it can go on after a crash. */
export async function walkClock(context: Context): Promise<void> {
  const { db } = context;
  try {
    for (
      let clock = await db.sandboxClock.findFirstOrThrow();
      clock.target;
      clock = await db.sandboxClock.findFirstOrThrow()
    ) {
      if (clock.autoApprove) {
        // A late approval lets closes go, which may bring the next data exception or review.
        do await acceptAsSampleAccount(context);
        while (await approveAsSampleAccounts(context, instantOf(clock.target)));
      }
      await writing(context, async (scope) => {
        const { target, autoApprove } = await scope.db.sandboxClock.findFirstOrThrow();
        if (!target) return;
        const now = await nextStop(scope, instantOf(target));
        const arrival = now === instantOf(target) ? { origin: null, target: null } : {};
        await scope.db.sandboxClock.updateMany({ data: { now: new Date(now), ...arrival } });
        await dailyRun({ ...scope, now, since: scope.now });
        // Inside this transaction, so that the clock is not seen to arrive before its closes.
        if (autoApprove) await acceptAsSampleAccount({ ...context, db: scope.db as Database });
      });
    }
  } catch (error) {
    // After an outage the worker walks on from the last stop.
    if (outageOf(error)) throw error;
    await db.sandboxClock.updateMany({ data: { origin: null, target: null, problem: (error as Error).message } });
    throw error;
  }
}
