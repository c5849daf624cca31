import type { Decisions, IndexState } from "../../engine/calculate";
import { addDays, type Day } from "../../core/time/day";
import { parentsFirst } from "../../engine/series-graph";
import type { Methodology } from "../../methodology/schema";
import { authorise } from "../../access/roles";
import { reading, type Context, type Scope } from "../../platform/context";
import { loadIndexStates } from "../../calculation/index-state";
import { loadIndices } from "../../calculation/indices";
import { lastCloseDue, type Governance } from "../../calculation/publish-closes";
import { eventWaits } from "../corporate-actions/waits";
import { ratificationWaits } from "../overrides/ratification";
import { approvedReviews } from "../reviews/review-kind";
import { reviewWaits } from "../reviews/waits";
import type { FindWait, Wait } from "./proposal";

export interface Decided extends Pick<Governance, "awaited"> {
  readonly approved: Decisions["approved"];
  readonly waitOf: FindWait;
  /**
   * Whether an index that `awaited` stopped can go on after all: its review turned out to have nothing to decide, or
   * it turned out not to hold an event's asset.
   */
  hasCleared(): Promise<boolean>;
}

/** What the daily close needs to know of decisions: the reviews that are approved, and what is still undecided. */
export async function loadDecided(scope: Scope): Promise<Decided> {
  const [approved, indexStates] = [await approvedReviews(scope.db), await loadIndexStates(scope.db)];
  const [ofReviews, ofEvents] = [await reviewWaits(scope, indexStates), await eventWaits(scope, approved)];
  const ofOverrides = await ratificationWaits(scope);
  const waitOf = async (index: Methodology, state: IndexState, through: Day): Promise<Wait | undefined> => {
    const override = await ofOverrides(index, state, through);
    const review = (await ofReviews(index, state, override ? addDays(override.day, -1) : through)) ?? override;
    // On one day an event comes first, and then an override, because deciding them may change the review.
    return (await ofEvents(index, state, review?.day ?? through)) ?? review;
  };
  const stopped = new Map<Methodology, Day>();
  return {
    approved,
    waitOf,
    async awaited(index, _, through) {
      const wait = await waitOf(index, indexStates.get(index.ticker)!.state, through);
      if (wait) stopped.set(index, wait.day);
      return wait?.day;
    },
    async hasCleared() {
      if (stopped.size === 0) return false;
      const [now, moved] = [await loadDecided(scope), await loadIndexStates(scope.db)];
      for (const [index, day] of stopped) {
        const { state } = moved.get(index.ticker)!;
        if (addDays(state.day, 1) === day && !(await now.waitOf(index, state, day))) return true;
      }
      return false;
    },
  };
}

/** By ticker, the decision for which an index's next close waits, once its time has come. */
export async function heldByDecisions(scope: Scope): Promise<Map<string, Wait>> {
  const [{ waitOf }, indexStates] = [await loadDecided(scope), await loadIndexStates(scope.db)];
  const held = new Map<string, Wait>();
  const indices = await loadIndices(scope.db);
  for (const index of parentsFirst(indices)) {
    const { state, problem } = indexStates.get(index.ticker) ?? {};
    // An index with a problem is listed with that, and its schedule may be the very thing that fails.
    if (!state || problem || lastCloseDue(index, scope.now) <= state.day) continue;
    const wait = await waitOf(index, state, addDays(state.day, 1));
    if (wait) held.set(index.ticker, wait);
  }
  return held;
}

export async function readWaits(context: Context): Promise<(Wait & { ticker: string })[]> {
  authorise(context, "read unpublished work");
  return [...(await heldByDecisions(await reading(context)))].map(([ticker, wait]) => ({ ticker, ...wait }));
}
