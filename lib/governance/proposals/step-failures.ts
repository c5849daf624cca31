import { record } from "../../ledger/chain";
import { presentKnowledge } from "../../market/store/knowledge";
import { attemptEach } from "../../platform/attempt";
import { asSystem, type Scope } from "../../platform/context";
import { Prisma, toJson, type Queries } from "../../platform/database/client";
import { OPEN, type Proposal, type StepFailure } from "./proposal";
import { findProposals, withStatus } from "./store";

const FAILURES: Record<StepFailure["step"], string> = {
  refresh: "cannot be worked out on the present data",
  announce: "cannot be announced",
  "carry-out": "cannot be carried out",
  settle: "cannot be closed",
};

export const describeStepFailure = (id: string, { step, problem }: StepFailure): string =>
  `${id} ${FAILURES[step]}. ${problem}`;

/** The open proposals on which the daily run's work fails. */
export const findFailing = (db: Queries): Promise<Proposal[]> =>
  findProposals(db, { ...withStatus(OPEN), setback: { not: Prisma.DbNull } });

/**
 * Takes one of the daily run's steps for some proposals. One for which it fails in any way is left as it was, with the
 * reason, until that step succeeds. The others go on.
 */
export async function eachOrRecordFailure(
  scope: Scope,
  step: StepFailure["step"],
  proposals: readonly Proposal[],
  work: (some: readonly Proposal[]) => Promise<void>,
): Promise<void> {
  const { db } = scope;
  const failures = new Map((await attemptEach(db, proposals, work)).failures);
  for (const proposal of proposals) {
    const [{ id, failure }, problem] = [proposal, failures.get(proposal)?.message];
    if (problem === undefined) {
      if (failure?.step === step) await db.proposal.update({ where: { id }, data: { setback: Prisma.DbNull } });
    } else if (!failure || failure.step === step || step === "carry-out") {
      const { batch } = await presentKnowledge(scope);
      await db.proposal.update({ where: { id }, data: { setback: toJson({ step, problem, batch }) } });
      if (problem !== failure?.problem) await record(asSystem(scope), "proposal.held", id, { problem });
    }
  }
}

/** The same, for work that takes one proposal at a time. */
export async function inTurnOrRecordFailure(
  scope: Scope,
  step: StepFailure["step"],
  proposals: readonly Proposal[],
  work: (proposal: Proposal) => Promise<void>,
): Promise<void> {
  for (const proposal of proposals) await eachOrRecordFailure(scope, step, [proposal], () => work(proposal));
}

/** Work that is too long to repeat each minute waits for new data. After this it is tried again without. */
export async function tryAgain(db: Queries): Promise<void> {
  await db.indexCursor.updateMany({ where: { problem: { not: null } }, data: { triedBatch: -1 } });
  for (const { id, failure } of await findFailing(db)) {
    await db.proposal.update({ where: { id }, data: { setback: toJson({ ...failure, batch: -1 }) } });
  }
}
