import { getOrAdd } from "../../core/collections";
import type { Queries } from "../../platform/database/client";
import { blocksReviews, type Finding } from "./finding";
import { findFindings } from "./store";

export function holdingFindings(db: Queries): Promise<Finding[]> {
  return findFindings(db, { status: "open", holds: { isEmpty: false } });
}

/** Those for which the approval of a review waits, or of any review. */
export async function blockingFindings(db: Queries, review?: string): Promise<Finding[]> {
  const reviews = review ? { has: review } : { isEmpty: false };
  return (await findFindings(db, { status: "open", serious: true, reviews })).filter(blocksReviews);
}

/** By ticker, the findings for which an index's next close waits. */
export async function heldByFindings(db: Queries): Promise<Map<string, Finding[]>> {
  const held = new Map<string, Finding[]>();
  for (const finding of await holdingFindings(db)) {
    for (const ticker of finding.holds) getOrAdd(held, ticker, () => []).push(finding);
  }
  return held;
}
