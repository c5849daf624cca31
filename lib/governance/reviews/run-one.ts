import { offThread } from "../../platform/threads/off-thread";
import { loadIndex } from "../../calculation/indices";
import { reviewsOn } from "./work-out";

/** Runs one index's review for a page. Its caller has checked who is asking. */
export const runReviewOf = offThread(
  "lib/governance/reviews/run-one.ts",
  "runReviewOf",
  async ({ db }, ticker: string, request: Parameters<typeof reviewsOn>[2]) =>
    (await reviewsOn(db, [await loadIndex(db, ticker)], request))(ticker),
);
