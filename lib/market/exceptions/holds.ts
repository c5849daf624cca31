import { getOrAdd } from "../../core/collections";
import type { Queries } from "../../platform/database/client";
import { blocksReviews, type DataException } from "./data-exception";
import { findExceptions } from "./store";

export function holdingExceptions(db: Queries): Promise<DataException[]> {
  return findExceptions(db, { status: "open", holds: { isEmpty: false } });
}

/** Those for which the approval of a review waits, or of any review. */
export async function blockingExceptions(db: Queries, review?: string): Promise<DataException[]> {
  const reviews = review ? { has: review } : { isEmpty: false };
  return (await findExceptions(db, { status: "open", serious: true, reviews })).filter(blocksReviews);
}

/** By ticker, the data exceptions for which an index's next close waits. */
export async function heldByExceptions(db: Queries): Promise<Map<string, DataException[]>> {
  const held = new Map<string, DataException[]>();
  for (const exception of await holdingExceptions(db)) {
    for (const ticker of exception.holds) getOrAdd(held, ticker, () => []).push(exception);
  }
  return held;
}
