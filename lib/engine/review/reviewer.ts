import { compareText, getOrAdd } from "../../core/collections";
import { invariant } from "../../core/errors";
import type { Market } from "../market/market";
import { holdingsRulesOn, type HoldingsRules } from "../models/holdings/rules";
import { marketFor, viewKey } from "../overrides/overridden-market";
import { exemptFromSupply, needsSupply } from "../rule-needs";
import { priceTermsOn, type IndexDefinition } from "../rules";
import type { ReviewDates } from "../schedule/dates";
import { rebalanceDayFor } from "../schedule/review-dates";
import { measurer, type Dormant, type MeasureTerms } from "../selection/candidate";
import type { Day } from "../../core/time/day";
import type { ReviewInputs } from "./admission";
import type { Review } from "./review";
import { runReview } from "./run-review";

export interface ReviewerInputs {
  /** The indices to review, and all that they are built on. */
  readonly indices: readonly IndexDefinition[];
  readonly market: Market;
  /** The assets that an index held after a day's close. */
  readonly heldAfter: (ticker: string, day: Day) => Iterable<string>;
  /** All the reviews, or only those of these tickers. */
  readonly explain?: boolean | readonly string[];
}

interface Measuring {
  readonly terms: MeasureTerms;
  /** The same for indices that measure alike. */
  readonly key: string;
  /** The same where that holds on a market with no trades or quotes, in which a close's time and method are nothing. */
  readonly dailyKey: string;
}

const termsByRules = new WeakMap<IndexDefinition, Map<HoldingsRules, Measuring>>();

function measuringOn(index: IndexDefinition, day: Day): Measuring {
  const rules = holdingsRulesOn(index, day);
  const known = getOrAdd(termsByRules, index, () => new Map());
  return getOrAdd(known, rules, () => {
    const { currency, rounding, close } = priceTermsOn(index, day);
    const terms = {
      currency,
      rounding: { price: rounding.price, fx: rounding.fx },
      close,
      window: rules.tradedValue,
      needsSupply: needsSupply(rules),
      exemptFromSupply: exemptFromSupply(rules),
    };
    const keyWithout = (...names: string[]): string =>
      JSON.stringify(terms, (name, value: unknown) => (names.includes(name) ? undefined : value)) + viewKey(index);
    return { terms, key: keyWithout("cites"), dailyKey: keyWithout("cites", "close") };
  });
}

const dormant = new WeakMap<Market, Map<string, Dormant>>();

function dormantIn(market: Market, key: string): Dormant {
  const byKey = getOrAdd(dormant, market, () => new Map());
  return getOrAdd(byKey, key, () => new Map());
}

const tickersOf = new WeakMap<readonly IndexDefinition[], Map<string, IndexDefinition>>();

/** Of two with one ticker, the first. */
function byTicker(indices: readonly IndexDefinition[]): ReadonlyMap<string, IndexDefinition> {
  return getOrAdd(tickersOf, indices, () => new Map(indices.toReversed().map((index) => [index.ticker, index])));
}

/** Reviews any of the indices on one set of dates. Parents and assets are each worked out once. */
export function reviewerFor(dates: ReviewDates, inputs: ReviewerInputs): (ticker: string) => Review {
  const { indices, heldAfter, explain = false } = inputs;
  const reviews = new Map<string, Review>();
  const holdings = new Map<string, Set<string>>();
  const measures = new Map<string, ReviewInputs["measure"]>();
  const pools = new Map<string, ReviewInputs["pools"]>();
  const choices = new Map<string, Set<string>>();
  const chosenBy = (ticker: string): Set<string> =>
    getOrAdd(choices, ticker, () => new Set(review(ticker).outcome.components.map(({ asset }) => asset)));

  const review = (ticker: string): Review =>
    getOrAdd(reviews, ticker, () => {
      const index = byTicker(indices).get(ticker);
      invariant(index, `the index ${ticker} is among the inputs`);
      if (index.variantOf) return review(index.variantOf.ticker);
      const market = marketFor(index, inputs.market);
      const { terms, key: fullKey, dailyKey } = measuringOn(index, dates.dataDate);
      const key = market.records.trades.length + market.records.quotes.length > 0 ? fullKey : dailyKey;
      const measure = getOrAdd(measures, key, () => measurer(market, dates, terms, dormantIn(market, key)));
      const held = (holder = ticker): Set<string> =>
        getOrAdd(holdings, holder, () => new Set([...heldAfter(holder, dates.dataDate)].sort(compareText)));
      const run = (rebalance: Day): Review => {
        const result = runReview({
          index,
          dates: { ...dates, rebalance },
          market,
          explain: typeof explain === "boolean" ? explain : explain.includes(ticker),
          measure,
          pools: getOrAdd(pools, `${key} ${rebalance}`, () => new Map()),
          held,
          chosenBy,
        });
        // An incoming constituent's exchange may put the rebalance off, and so let a later deletion reach the review.
        const assets = [...held(), ...result.outcome.components.map(({ asset }) => asset)];
        const possible = rebalanceDayFor(index, result.outcome.dates, assets, market);
        return possible === rebalance ? result : run(possible);
      };
      return run(dates.rebalance);
    });
  return review;
}
