import type { IndexState } from "../../engine/calculate";
import type { LedgerData } from "../../ledger/events";
import { record } from "../../ledger/chain";
import { storedState } from "../../ledger/stored-shapes";
import { asSystem, type Scope } from "../../platform/context";
import { fromJson, toJson, type Queries } from "../../platform/database/client";
import { hashOf } from "../../platform/hash";
import { RELEASE } from "../../platform/release";
import { loadIndexStates } from "../../calculation/index-state";
import { honourEarlierAcceptances } from "../../calculation/checks/contradictions";
import { UNDECIDED } from "../../governance/proposals/proposal";
import { withStatus } from "../../governance/proposals/store";
import { sealEarlierRecords } from "../seal-earlier";

/** The point in the ledger at which this release took over from earlier ones. */
export interface Handover {
  /** The first ledger entry that is not an earlier release's. */
  readonly sequence: number;
  /** The last batch that an earlier release recorded. */
  readonly batch: number;
  /** By ticker, where it left each index that had started. */
  readonly states: ReadonlyMap<string, IndexState>;
  /** The states are those that the ledger records. */
  readonly isIntact: boolean;
}

interface ReleaseEntry {
  readonly sequence: number;
  readonly type: string;
  readonly data: Partial<LedgerData<"installation.upgraded">>;
}

async function lastEntry(db: Queries, ...types: string[]): Promise<ReleaseEntry | undefined> {
  const row = await db.ledgerEntry.findFirst({
    where: { subject: "installation", type: { in: ["installation.created", "installation.upgraded", ...types] } },
    orderBy: { sequence: "desc" },
  });
  return row ? { ...row, data: fromJson(row.data) } : undefined;
}

export async function isUpgradeDue(db: Queries): Promise<boolean> {
  return (await lastEntry(db))?.data.release !== RELEASE;
}

/** This release has taken over, and has yet to replay what earlier ones published. */
export async function isReplayDue(db: Queries): Promise<boolean> {
  const entry = await lastEntry(db, "installation.replayed");
  return entry?.type === "installation.upgraded" && entry.data.release === RELEASE;
}

const hashOfStates = (states: Handover["states"]): string => hashOf(Object.fromEntries(states));

async function asItStands(db: Queries): Promise<Handover> {
  const { _max } = await db.batch.aggregate({ _max: { id: true } });
  const started = [...(await loadIndexStates(db))].filter(([, { state }]) => state.book);
  return {
    sequence: (await db.ledgerEntry.count()) + 1,
    batch: _max.id ?? 0,
    states: new Map(started.map(([ticker, { state }]) => [ticker, state])),
    isIntact: true,
  };
}

/** Nothing, if this release made the installation. */
export async function loadHandover(db: Queries): Promise<Handover | undefined> {
  const entry = await lastEntry(db);
  if (entry?.data.release !== RELEASE) return asItStands(db);
  if (entry.type === "installation.created") return undefined;
  const rows = await db.handover.findMany({ where: { upgrade: entry.sequence } });
  const states = new Map(rows.map(({ ticker, state }) => [ticker, storedState.parse(state)]));
  return {
    sequence: entry.sequence,
    batch: entry.data.batch!,
    states,
    isIntact: hashOfStates(states) === entry.data.states,
  };
}

/** Records where an earlier release left off. It must come before this one publishes anything. */
export async function takeOver(scope: Scope): Promise<void> {
  const { db } = scope;
  await sealEarlierRecords(scope);
  if (!(await isUpgradeDue(db))) return;
  const { sequence: upgrade, batch, states } = await asItStands(db);
  const data = { release: RELEASE, batch, states: hashOfStates(states) };
  await record(asSystem(scope), "installation.upgraded", "installation", data);
  // Nobody is to approve what the earlier engine worked out.
  await db.proposal.updateMany({ where: { kind: "review", ...withStatus(UNDECIDED) }, data: { checkedBatch: 0 } });
  await db.handover.createMany({
    data: [...states].map(([ticker, state]) => ({ upgrade, ticker, state: toJson(state) })),
  });
  await honourEarlierAcceptances(asSystem(scope));
}
