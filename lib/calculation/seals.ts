import type { ReviewOutcome } from "../engine/review/review";
import { ENGINE_VERSION } from "../engine/version";
import { record } from "../ledger/chain";
import { asSystem, type Scope } from "../platform/context";
import { rootOf, treeOf } from "./statements";

export const rootOfReview = (ticker: string, outcome: ReviewOutcome): string =>
  rootOf(treeOf(ticker, { closes: [], changes: [], reviews: [outcome] }));

/** An approved review is sealed at once, so that it has evidence from its announcement on. */
export function sealReview(
  scope: Scope,
  ticker: string,
  outcome: ReviewOutcome,
  engine = ENGINE_VERSION,
): Promise<void> {
  const seal = { review: outcome.dates.id, root: rootOfReview(ticker, outcome), engine };
  return record(asSystem(scope), "review.sealed", ticker, seal);
}
