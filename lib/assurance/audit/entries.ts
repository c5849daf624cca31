import type { LedgerData, LedgerEventType } from "../../ledger/events";
import { fromJson, type Queries } from "../../platform/database/client";

export interface TypedEntry<Type extends LedgerEventType> {
  readonly sequence: number;
  readonly at: Date;
  readonly type: Type;
  readonly subject: string;
  readonly data: LedgerData<Type>;
}

/** Oldest first. */
export async function entriesOf<Type extends LedgerEventType>(
  db: Queries,
  ...types: Type[]
): Promise<TypedEntry<Type>[]> {
  const rows = await db.ledgerEntry.findMany({
    where: { type: { in: types } },
    select: { sequence: true, at: true, type: true, subject: true, data: true },
    orderBy: { sequence: "asc" },
  });
  return rows.map((row) => ({ ...row, type: row.type as Type, data: fromJson<LedgerData<Type>>(row.data) }));
}
