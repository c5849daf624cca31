import type { Instant } from "../../core/time/instant";
import type { Scope } from "../../platform/context";

/** A cut through the store: what was known at one moment, from batches up to this one. It never changes. */
export interface Knowledge {
  readonly at: Instant;
  readonly batch: number;
}

export async function presentKnowledge({ db, now }: Scope): Promise<Knowledge> {
  const { _max } = await db.batch.aggregate({ _max: { id: true } });
  return { at: now, batch: _max.id ?? 0 };
}
