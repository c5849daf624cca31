import { instantOf, isoInstant } from "../core/time/instant";
import type { Scope } from "../platform/context";
import { toJson, type Queries } from "../platform/database/client";
import { hashOf } from "../platform/hash";
import { LEDGER_EVENTS, type LedgerData, type LedgerEventType } from "./events";
import { addLeaves, ledgerPages, type StoredEntry } from "./leaves";

export const GENESIS = "0".repeat(64);

type Hashed = Omit<StoredEntry, "hash"> & { readonly previous: string };

export function entryHash({ sequence, at, actor, type, subject, data, previous }: Hashed): string {
  return hashOf({ sequence, at: isoInstant(instantOf(at)), actor: actor ?? null, type, subject, data, previous });
}

export type NewEntry = {
  [Type in LedgerEventType]: { readonly type: Type; readonly subject: string; readonly data: LedgerData<Type> };
}[LedgerEventType];

/** Writes entries. Call it inside `writing`, whose lock puts entries in one order. */
export async function recordAll({ db, now, actor }: Scope, entries: readonly NewEntry[]): Promise<void> {
  let last = await db.ledgerEntry.findFirst({ orderBy: { sequence: "desc" }, select: { sequence: true, hash: true } });
  const chained = entries.map(({ type, subject, data }) => {
    const entry = {
      sequence: (last?.sequence ?? 0) + 1,
      at: new Date(now),
      actor: actor && toJson(actor),
      type,
      subject,
      data: toJson(LEDGER_EVENTS[type].schema.parse(data)),
      previous: last?.hash ?? GENESIS,
    };
    return (last = { ...entry, hash: entryHash(entry) });
  });
  await db.ledgerEntry.createMany({ data: chained });
  await addLeaves(db, chained);
}

export function record<Type extends LedgerEventType>(
  scope: Scope,
  type: Type,
  subject: string,
  data: LedgerData<Type>,
): Promise<void> {
  return recordAll(scope, [{ type, subject, data } as NewEntry]);
}

export interface ChainCheck {
  readonly entries: number;
  readonly head: string;
  /** The first entry that does not follow from those before it. */
  readonly brokenAt?: number;
}

export async function checkChain(db: Queries): Promise<ChainCheck> {
  let [entries, head] = [0, GENESIS];
  for await (const page of ledgerPages(db)) {
    for (const entry of page) {
      const follows = entry.sequence === entries + 1 && entry.previous === head && entry.hash === entryHash(entry);
      if (!follows) return { entries, head, brokenAt: entries + 1 };
      [entries, head] = [entry.sequence, entry.hash];
    }
  }
  return { entries, head };
}
