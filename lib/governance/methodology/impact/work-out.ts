import { Refusal } from "../../../core/errors";
import type { Market } from "../../../engine/market/market";
import { addDays, earlier, type Day } from "../../../core/time/day";
import { utcDay } from "../../../core/time/instant";
import { heldBy } from "../../../engine/models/holdings/state";
import { record } from "../../../ledger/chain";
import { presentKnowledge } from "../../../market/store/knowledge";
import { loadWholeMarket } from "../../../market/store/whole-market";
import type { Methodology } from "../../../methodology/schema";
import { authorise } from "../../../access/roles";
import { asSystem, reading, writing, type Context, type Scope } from "../../../platform/context";
import { toJson, type Queries } from "../../../platform/database/client";
import { hashOf } from "../../../platform/hash";
import { findInstallation } from "../../../platform/installation";
import { loadIndexStates } from "../../../calculation/index-state";
import { loadIndices } from "../../../calculation/indices";
import { OPEN } from "../../proposals/proposal";
import { contentOf, findProposals, loadProposal } from "../../proposals/store";
import { parseDraft } from "../documents";
import { loadAmendable } from "../save-draft";
import { LIFECYCLE_KINDS, type LifecycleContent } from "../terms";
import { backTest, type BackTest } from "./back-test";
import { isTested, latestBackTest, requestBackTest, subjectOf } from "./store";

async function loadHistory(
  scope: Scope,
  indices: readonly Methodology[],
): Promise<{ market: Market; through: Day; batch: number }> {
  const [known, yesterday] = [await presentKnowledge(scope), addDays(utcDay(scope.now), -1)];
  const market = await loadWholeMarket(scope.db, { known, indices, through: yesterday });
  return { market, through: earlier(market.lastDay ?? yesterday, yesterday), batch: known.batch };
}

/** A worker's job: back-tests a proposal and stores the result. With no proposal, it only loads the history. */
export async function workOutBackTest(context: Context, id?: string, again = false): Promise<void> {
  const scope = await reading(context);
  const { db } = scope;
  const indices = await loadIndices(db);
  if (!id) return void (await loadHistory(scope, indices));
  const proposal = await loadProposal(db, id);
  const content = await contentOf<LifecycleContent>(db, proposal);
  if (!OPEN.includes(proposal.status) || !isTested(content)) return;
  const isDone = async (queries: Queries): Promise<boolean> =>
    !again && (await latestBackTest(queries, content)) !== undefined;
  if (await isDone(db)) return;

  const { market, through, batch } = await loadHistory(scope, indices);
  const held = new Map(
    [...(await loadIndexStates(db))].flatMap(([ticker, { state }]) =>
      state.book ? [[ticker, heldBy(state).map(({ asset }) => asset)]] : [],
    ),
  );
  let result: BackTest | { problem: string };
  try {
    if (!market.lastDay) throw new Refusal("conflict", "There is no market data yet.");
    result = backTest({ indices, draft: parseDraft(content.source), market, through, held });
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    result = { problem: error.message };
  }
  await writing(context, async (writer) => {
    // Another worker may have had the same job.
    if (await isDone(writer.db)) return;
    const data = { subject: subjectOf(content), batch, result: toJson(result), workedAt: new Date(writer.now) };
    await writer.db.backTest.create({ data });
    await record(asSystem(writer), "change.back-tested", id, { through, hash: hashOf(result) });
  });
}

/** Has a proposal back-tested again, on the data as it is now. */
export async function backTestAgain(context: Context, id: string): Promise<void> {
  authorise(context, "discuss proposals");
  await loadAmendable(await reading(context), id);
  await requestBackTest(context.db, id, true);
}

/** Asks afresh for each back-test that a worker may have taken with it when it died, and readies for the next. */
export async function requestPendingBackTests({ db }: Scope): Promise<void> {
  // The simulated market is small enough to load when it is wanted.
  if (!(await findInstallation(db))?.simulated) await requestBackTest(db);
  for (const proposal of await findProposals(db, { kind: { in: [...LIFECYCLE_KINDS] }, status: "draft" })) {
    const content = await contentOf<LifecycleContent>(db, proposal);
    if (isTested(content) && !(await latestBackTest(db, content))) await requestBackTest(db, proposal.id);
  }
}
