import { ACCEPT_IN_THE_APP, contradictionBehind } from "../../engine/actions/contradictions/contradiction";
import { ADJUSTMENT_FACT } from "../../engine/actions/contradictions/unlisted";
import { Refusal } from "../../core/errors";
import type { MarketRecords } from "../../engine/market/kinds";
import { Market } from "../../engine/market/market";
import type { CorporateAction } from "../../engine/market/records";
import { addDays, EARLIEST_DAY } from "../../core/time/day";
import { queryOf } from "../../market/checks/contradiction";
import { presentKnowledge } from "../../market/store/knowledge";
import { loadMarket, loadRecords } from "../../market/store/load-market";
import { subjectOf } from "../../market/store/subjects";
import { findIndex } from "../../methodology/lookup";
import type { Scope } from "../../platform/context";
import { hashOf } from "../../platform/hash";
import { backFill } from "../back-fill";
import { isBackFilling, loadIndexStates } from "../index-state";
import { loadIndices } from "../indices";
import { recordMarket } from "../../market/store/record-market";
import type { DataException } from "../../market/exceptions/data-exception";
import { heldByExceptions } from "../../market/exceptions/holds";
import { raiseExceptions } from "../../market/exceptions/raise";
import { toException } from "../../market/exceptions/store";

/** Stores the inputs under the exception's id, so that a replay, the audit and the evidence all see the decision. */
async function recordFor(scope: Scope, { id }: DataException, records: Partial<MarketRecords>): Promise<boolean> {
  return (await recordMarket(scope, new Market(new Map(), records), { source: id })) !== undefined;
}

const asChecked = (events: readonly CorporateAction[]): CorporateAction[] =>
  events.map((event) => ({ ...event, checked: true }));

/** Lets the contradictions among some accepted data exceptions pass the engine. Returns whether there were any. */
export async function recordAsChecked(scope: Scope, accepted: readonly DataException[]): Promise<boolean> {
  let hasRecorded = false;
  for (const exception of accepted) {
    const { check, asset, day, event } = exception;
    if (check === "unlisted-event") {
      const facts = [{ date: day, asset, fact: ADJUSTMENT_FACT, value: "" }];
      hasRecorded = (await recordFor(scope, exception, { facts })) || hasRecorded;
    } else if (event) {
      // The data exception has the event as an override may have amended it.
      const onRecord = await loadRecords(scope.db, await presentKnowledge(scope), ["events"]);
      const same = onRecord
        .eventsOn(event.date)
        .filter((one) => subjectOf("events", one) === subjectOf("events", event));
      hasRecorded = (await recordFor(scope, exception, { events: asChecked(same) })) || hasRecorded;
    } else hasRecorded = (await honour(scope, exception)) || hasRecorded;
  }
  return hasRecorded;
}

/** A first-release exception names its event only in a suggested fix. It vouches for the terms that stood then. */
async function honour(scope: Scope, exception: DataException): Promise<boolean> {
  const { db } = scope;
  const named = exception.remedies.find((remedy) => remedy.kind === "event");
  if (!named) return false;
  const [known, { checkedBatch }] = [
    await presentKnowledge(scope),
    await db.finding.findUniqueOrThrow({ where: { id: exception.id } }),
  ];
  const eventsBy = async (batch: number): Promise<CorporateAction[]> =>
    (await loadRecords(db, { ...known, batch }, ["events"]))
      .eventsOn(named.date)
      .filter(({ asset, event }) => asset === exception.asset && event === named.event);
  const events = await eventsBy(known.batch);
  if (hashOf(events) !== hashOf(await eventsBy(checkedBatch))) return false;
  return recordFor(scope, exception, { events: asChecked(events) });
}

/** What people accepted before the engine looked for contradictions still stands. */
export async function honourEarlierAcceptances(scope: Scope): Promise<void> {
  const rows = await scope.db.finding.findMany({
    where: { status: "accepted", check: { in: ["duplicate-event", "unfollowed-split"] } },
    orderBy: { id: "asc" },
  });
  for (const exception of rows.map(toException)) if (!exception.event) await honour(scope, exception);
}

/** A back-filled history is not checked like a daily close, so a contradiction that holds one is raised here. */
export async function raiseForHeldHistories(scope: Scope): Promise<void> {
  const { db } = scope;
  const stuck = [...(await loadIndexStates(db))].filter(
    ([, indexState]) => isBackFilling(indexState) && indexState.problem?.includes(ACCEPT_IN_THE_APP),
  );
  if (stuck.length === 0) return;
  const held = await heldByExceptions(db);
  const [indices, known] = [await loadIndices(db), await presentKnowledge(scope)];
  let market: Market | undefined;
  for (const [ticker, { state, adoptedThrough }] of stuck.filter(([ticker]) => !held.has(ticker))) {
    market ??= await loadMarket(db, { known, indices, from: EARLIEST_DAY, through: adoptedThrough });
    const start = { index: findIndex(indices, ticker), state: state.book && state };
    const [, result] = backFill([start], { indices, market, through: addDays(state.day, 1) })[0]!;
    const found = result instanceof Refusal ? undefined : contradictionBehind(result.refusal);
    if (found)
      await raiseExceptions(scope, [{ query: queryOf(found), ticker, holds: addDays(state.day, 1) }], known.batch);
  }
}
