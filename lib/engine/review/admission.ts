import { Refusal } from "../../core/errors";
import { deletionOf, removalSince } from "../actions/deletion";
import { successorOf } from "../actions/fork";
import { kindInWords } from "../actions/terms";
import { holdingsRulesOn } from "../models/holdings/rules";
import { lastClose } from "../pricing/last-close";
import type { Market } from "../market/market";
import { noRate } from "../market/quotes";
import { overridesOfReview } from "../overrides/in-review";
import { holdingsNeedsOf } from "../rule-needs";
import { priceTermsOn, type IndexDefinition } from "../rules";
import type { ReviewDates } from "../schedule/dates";
import { lastCloseBefore } from "../schedule/review-dates";
import type { Candidate, Measurement } from "../selection/candidate";
import { sortBy } from "../selection/ranking";
import { ranksOf, type Selection, type SelectionContext } from "../selection/selection";
import { selectionStepFor } from "../selection/steps";
import { STALE_AFTER_DAYS } from "../selection/universe";
import { addDays, EARLIEST_DAY, type Day } from "../../core/time/day";
import { rateWarnings } from "./rate-warnings";
import type { Journal, Warning } from "./reason";

export interface ReviewInputs extends Pick<SelectionContext, "held" | "chosenBy"> {
  readonly index: IndexDefinition;
  readonly dates: ReviewDates;
  readonly market: Market;
  readonly measure: (asset: string) => Measurement;
  /** By universe: indices that share one, and their `measure`, share the work of ranking it. */
  readonly pools: Map<readonly string[], Pool>;
  readonly explain: boolean;
}

/** The members of a universe that can be selected at all, largest first, and those that cannot. */
export interface Pool extends Pick<Selection, "pool" | "ranks"> {
  readonly unfit: readonly string[];
  /** Those of the unfit that lack only an exchange rate. */
  readonly unrated: readonly string[];
  readonly ofRates: readonly Warning[];
  /** By rank, once an index has asked. */
  readonly ofData: Map<number, readonly Warning[]>;
}

/** Says why an asset whose last price is of `priceDay` cannot be bought, if it cannot. */
export function barsOf({
  index,
  dates,
  market,
}: ReviewInputs): (asset: string, priceDay: Day) => (() => string) | undefined {
  const { universe } = holdingsRulesOn(index, dates.dataDate);
  const [since, oldest] = [lastCloseBefore(dates), addDays(dates.dataDate, -STALE_AFTER_DAYS)];
  return (asset, priceDay) => {
    // The one later fact that reaches a review: it is run again without an asset deleted meanwhile.
    const deletion = deletionOf(market, asset, since, dates.rebalance);
    if (deletion) return () => `Deleted as of ${deletion.date}, before this review takes effect.`;
    const removal = removalSince(market, asset, priceDay, dates.dataDate);
    if (removal) return () => `It has had no price since its ${kindInWords(removal.event)} on ${removal.date}.`;
    if (priceDay >= oldest || !universe?.class || universe.always.includes(asset)) return undefined;
    return () => `Its last price, of ${priceDay}, is more than ${STALE_AFTER_DAYS} days before the data date.`;
  };
}

export function admit(universe: readonly string[], inputs: ReviewInputs): Pool {
  const { index, dates, market, measure } = inputs;
  const [barOf, terms] = [barsOf(inputs), priceTermsOn(index, dates.dataDate)];
  const fit: Candidate[] = [];
  const unfit: string[] = [];
  const unrated: string[] = [];
  for (const asset of universe) {
    const measured = measure(asset);
    if (typeof measured !== "string" && !barOf(asset, measured.priceDay)) fit.push(measured);
    else unfit.push(asset);
    const last = measured === "exchange rate" && lastClose(market, asset, dates.dataDate, terms);
    if (last && !barOf(asset, last.day)) unrated.push(asset);
  }
  const pool = sortBy(fit, "market-cap");
  const valued = fit.map(({ asset }) => asset);
  const ofRates = rateWarnings(market, valued, index.currency, dates.dataDate);
  return { pool, ranks: ranksOf(pool), unfit, unrated, ofRates, ofData: new Map() };
}

function hasAnyPrice(market: Market, asset: string): boolean {
  const series = market.series(asset);
  return (
    series.isPricedLater || !!series.firstPriceDay(Infinity) || market.trades.has(asset) || market.quotes.has(asset)
  );
}

/** Stops the review if it would leave an asset out only because nobody gave what it takes to value it. */
export function requireData({ pool, unrated }: Pool, inputs: ReviewInputs, context: SelectionContext): void {
  const { index, dates, market, measure } = inputs;
  const { dataDate } = dates;
  const rules = holdingsRulesOn(index, dataDate);
  const isWanted = (asset: string): boolean => !overridesOfReview(index.overrides, dataDate).forcedOut.has(asset);

  // An asset that the opening screens turn away needs no rate.
  let left = unrated.filter(isWanted).map((asset) => ({ asset }) as Candidate);
  const [certain] = left.filter(({ asset }) => rules.universe?.always.includes(asset));
  for (const rule of rules.selection) {
    const step = selectionStepFor(rule);
    if (!step.needsNoFigures || left.length === 0) break;
    const selection = { pool: left, ranks: new Map(), reserves: [], scores: new Map() };
    left = [...step.apply(rule, selection, { ...context, note: undefined }).pool];
  }
  const first = certain ?? left[0];
  if (first) throw noRate(market, first.asset, dataDate, priceTermsOn(index, dataDate));

  // With no asset at all, the data is not this index's, or its history has yet to begin.
  if (pool.length === 0) return;
  const lacking = holdingsNeedsOf(rules).assets.flatMap((named) => {
    const asset = successorOf(rules.forks, market, named, dataDate);
    const measured = measure(asset);
    if (typeof measured !== "string" || measured === "exchange rate" || !isWanted(asset)) return [];
    if (deletionOf(market, asset, EARLIEST_DAY, dates.rebalance)) return [];
    if (measured === "supply") return `${asset} has no supply by ${dataDate}`;
    if (!hasAnyPrice(market, asset)) return `${asset} has no price at all`;
    return rules.schedule?.never ? `${asset} has no price by ${dataDate}, and no later review could add it` : [];
  });
  if (lacking.length === 0) return;
  throw new Refusal(
    "invalid-input",
    `The methodology names ${lacking.length > 1 ? "assets" : "an asset"} that the data lacks: ${lacking.join("; ")}. Check the spelling of the id, or add the data.`,
  );
}

/** Says why each of `assets`, and each current constituent, was admitted or not. */
export function recordAdmission(
  assets: readonly string[],
  admitted: Pool["ranks"],
  inputs: ReviewInputs,
  { note, warn }: Journal,
): void {
  const { index, dates } = inputs;
  const universe = holdingsRulesOn(index, dates.dataDate).universe!;
  const [held, barOf] = [inputs.held(), barsOf(inputs)];
  for (const asset of new Set([...assets, ...held])) {
    if (!note && admitted.has(asset)) continue;
    const measured = inputs.measure(asset);
    const bar = barOf(asset, typeof measured === "string" ? addDays(dates.dataDate, 1) : measured.priceDay);
    if (bar) {
      note?.(asset, { verdict: "failed", text: bar() });
    } else if (typeof measured === "string") {
      note?.(asset, { verdict: "failed", text: `It has no ${measured} by ${dates.dataDate}.` });
      const isMissed = universe.always.includes(asset) || (universe.assets?.includes(asset) && admitted.size > 0);
      if (held.has(asset) || isMissed) {
        const text = `${asset} has no ${measured} by ${dates.dataDate}, so it cannot be selected.`;
        warn({ code: "missing-data", asset, text });
      }
    } else if (!admitted.has(asset)) {
      note?.(asset, { verdict: "failed", text: "It is not in the index's universe." });
    } else {
      const standing = universe.always.includes(asset) ? "Always a component" : "In the universe";
      note?.(asset, {
        verdict: "passed",
        text: `${standing}, with a price${measured.supplyDay ? " and a supply" : ""} by ${dates.dataDate}.`,
      });
    }
  }
}
