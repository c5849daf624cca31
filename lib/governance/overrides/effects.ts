import type { Market } from "../../engine/market/market";
import { bearsOnCloses, type Override } from "../../engine/overrides/override";
import { isAliveOn, mainTickerOf } from "../../engine/rules";
import { addDays, earlier, later } from "../../core/time/day";
import { withDependents } from "../../engine/series-graph";
import { presentKnowledge } from "../../market/store/knowledge";
import { loadMarket } from "../../market/store/load-market";
import { findIndex } from "../../methodology/lookup";
import type { Scope } from "../../platform/context";
import { loadIndexStates } from "../../calculation/index-state";
import { loadIndices } from "../../calculation/indices";
import { effectsOfSkip } from "./effect-of-skip";
import { planCloses } from "./effect-on-closes";
import { planReviews } from "./effect-on-reviews";
import { varied, type Trial } from "./trial";
import type { OverrideEffect } from "./content";

/**
 * Runs the indices in scope, and those built on them, with the override and without. Untouched ones are left out.
 * `unknown` says what part of the effect lies in the future.
 */
export async function effectsOf(
  scope: Scope,
  override: Override,
  tickers: readonly string[],
): Promise<{ effects: OverrideEffect[]; market?: Market; unknown?: string }> {
  if (override.kind === "skip") return { effects: await effectsOfSkip(scope, override, tickers) };
  const { db } = scope;
  const indexStates = await loadIndexStates(db);
  // One that is already in force is tried in the same way.
  const all = (await loadIndices(db)).map((index) => ({
    ...index,
    overrides: index.overrides?.filter(({ id }) => id !== override.id),
  }));
  const reached = withDependents(tickers, all).filter(({ ticker }) => indexStates.get(ticker)?.state.book);
  const trial: Trial = {
    scope,
    override,
    tickers,
    all,
    reached,
    closedOf: (ticker) => indexStates.get(ticker)!.state.day,
  };

  // One market serves both, because loading it is most of the work.
  const [reviews, closes] = [await planReviews(trial), bearsOnCloses(override) ? await planCloses(trial) : undefined];
  const days = [
    override.from,
    ...reviews.planned.map(({ dates }) => dates.dataDate),
    ...(closes ? [closes.from, closes.through] : []),
  ];
  const [from, through] = [days.reduce(earlier), days.reduce(later)];
  const market = await loadMarket(db, {
    known: await presentKnowledge(scope),
    indices: varied(trial, override),
    reviews: reviews.planned,
    from,
    through,
    closesFrom: closes?.from ?? through,
  });

  const [onReviews, onCloses] = [reviews.run(market), closes?.run(market)];
  const effects = reached.map((index): OverrideEffect => {
    const { ticker } = index;
    const [first, second] = [onCloses?.get(ticker), onReviews.get(ticker)];
    return {
      ticker,
      isDependent: !tickers.includes(mainTickerOf(index)),
      ...first,
      ...second,
      warnings: [...(first?.warnings ?? []), ...(second?.warnings ?? [])],
    };
  });
  const open = tickers.find(
    (ticker) =>
      trial.closedOf(ticker) < override.through &&
      isAliveOn(findIndex(all, ticker), addDays(trial.closedOf(ticker), 1)),
  );
  return {
    effects: effects.filter((one) => one.level || one.holdings || one.review || one.dates || one.warnings.length > 0),
    market,
    unknown: open
      ? `It covers days that ${open} has yet to close`
      : reviews.tried && `It bears on a review of ${reviews.tried} whose data is not in`,
  };
}
