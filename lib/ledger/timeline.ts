import { instantOf, type Instant } from "../core/time/instant";
import type { Actor } from "../platform/actor";
import { fromJson, type Queries } from "../platform/database/client";
import type { LedgerEntry } from "../platform/database/generated/client";
import { LEDGER_EVENTS, type LedgerEventType } from "./events";

export interface Entry {
  readonly sequence: number;
  readonly at: Instant;
  /** Absent where Plumbline acted by rule. */
  readonly actor?: Actor;
  readonly type: LedgerEventType;
  readonly subject: string;
  readonly text: string;
  readonly comment?: string;
  readonly hash: string;
}

export function toEntry({ sequence, at, actor, subject, hash, ...row }: LedgerEntry): Entry {
  const type = row.type as LedgerEventType;
  return {
    sequence,
    at: instantOf(at),
    actor: fromJson<Actor | null>(actor) ?? undefined,
    type,
    subject,
    text: LEDGER_EVENTS[type].describe(row.data as never),
    comment: fromJson<{ comment?: string }>(row.data).comment || undefined,
    hash,
  };
}

/** All that has happened to one thing, oldest first. */
export async function timelineOf(db: Queries, subject: string): Promise<Entry[]> {
  return (await db.ledgerEntry.findMany({ where: { subject }, orderBy: { sequence: "asc" } })).map(toEntry);
}
