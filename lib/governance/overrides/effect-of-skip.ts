import { Refusal } from "../../core/errors";
import type { OverrideOf } from "../../engine/overrides/override";
import { earlier, later } from "../../core/time/day";
import type { Scope } from "../../platform/context";
import { lastCloseDue } from "../../calculation/publish-closes";
import { loadForecast, loadStartingState } from "../corporate-actions/forecast";
import { contentOf } from "../proposals/store";
import { approvedReviews } from "../reviews/review-kind";
import type { ReviewContent } from "../reviews/work-out";
import { compareRuns } from "./effect-on-closes";
import type { OverrideEffect } from "./content";
import { shiftBetween } from "./shift";
import { reviewsAhead } from "./skip";

/** Each index with its review and without: the turnover that is not made, and the levels of the closes that wait. */
export async function effectsOfSkip(
  scope: Scope,
  { month }: OverrideOf<"skip">,
  tickers: readonly string[],
): Promise<OverrideEffect[]> {
  const [outset, aheadOf] = [await loadStartingState(scope), await reviewsAhead(scope, month)];
  const approved = await approvedReviews(scope.db);
  const skipping = await loadForecast(scope, outset, approved);
  const effects: OverrideEffect[] = [];
  for (const index of outset.indices.filter(({ ticker }) => tickers.includes(ticker))) {
    const { ticker } = index;
    const nothing = { ticker, isDependent: false, warnings: [] };
    const proposal = (await aheadOf(index))?.proposal;
    if (!proposal) {
      const warnings = ["The review has not been run, so what it would have changed could not be calculated."];
      effects.push({ ...nothing, warnings, isUnmeasured: true });
      continue;
    }
    const { outcome, impact } = await contentOf<ReviewContent>(scope.db, proposal);
    const held = (impact?.weights ?? []).flatMap(({ asset, change, before }) =>
      change === "added" ? [] : { asset, weight: before },
    );
    const shift = shiftBetween(outcome.components, held);
    const review = shift && { ...shift, dataDate: outcome.dates.dataDate, stage: "open" as const };

    const { state } = outset.indexStates.get(ticker)!;
    const { market } = skipping;
    const through = later(
      outcome.dates.rebalance,
      earlier(market.lastDay ?? state.day, lastCloseDue(index, scope.now)),
    );
    const rebalancing = await loadForecast(scope, outset, [...approved, { ticker, outcome }]);
    const [without, withIt] = [rebalancing, skipping].map((forecast) => forecast.run({ index, state, through }));
    if (without instanceof Refusal || withIt instanceof Refusal) {
      const { message } = (without instanceof Refusal ? without : withIt) as Refusal;
      const warnings = [`Its effect on the level could not be calculated. ${message}`];
      effects.push({ ...nothing, review, warnings, isUnmeasured: true });
    } else effects.push({ ...nothing, review, level: compareRuns(index, without!, withIt!, market, state.day).level });
  }
  return effects;
}
