import { compareText } from "../../core/collections";
import { isSameSource } from "../../engine/market/sources";
import type { Day } from "../../core/time/day";
import { instantOf, type Instant } from "../../core/time/instant";
import type { Scope } from "../../platform/context";
import { fromJson, toDate, toJson, type Queries } from "../../platform/database/client";
import { openBatch } from "./save-batch";

// Like overrides, these lie in the market's own batches, so a cut through the store reads the same for ever.
const kind = "priorities";

/** The sources, best first, for the values dated from one day until the next order's. */
export interface Priority {
  /** The proposal that decided it. */
  readonly id: string;
  readonly from: Day;
  readonly order: readonly string[];
  readonly reason: string;
}
export type DecidedPriority = Priority & { readonly decidedAt: Instant };

export async function savePriority(scope: Scope, priority: Priority): Promise<void> {
  const { id, from } = priority;
  const batch = await openBatch(scope, id, from);
  await scope.db.marketRecord.create({
    data: { kind, subject: from, batch, day: toDate(from), knownAt: new Date(scope.now), record: toJson(priority) },
  });
}

/** The orders by their first day, as of a batch or as of now. Of two for one day, the later decision stands. */
export async function loadPriorities(db: Queries, batch?: number): Promise<DecidedPriority[]> {
  const rows = await db.marketRecord.findMany({ where: { kind, batch: { lte: batch } }, orderBy: { batch: "asc" } });
  return [...new Map(rows.map((row) => [row.subject, row])).values()]
    .map(({ record, knownAt }) => ({ ...fromJson<Priority>(record), decidedAt: instantOf(knownAt) }))
    .sort((a, b) => compareText(a.from, b.from));
}

export const orderOn = (priorities: readonly Priority[], day: Day): readonly string[] =>
  priorities.findLast(({ from }) => from <= day)?.order ?? [];

export function rankIn(order: readonly string[], source: string): number {
  const place = order.findIndex((name) => isSameSource(name, source));
  return place < 0 ? order.length : place;
}
