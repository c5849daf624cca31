import { getOrAdd } from "../collections";
import { deletionOf, endOfListing } from "../events/deletion";
import type { Market } from "../market/market";
import { Decimal } from "../numbers/decimal";
import { noteInputs, overridesOfReview, withDecidedWeights, withForced } from "../overrides/in-review";
import { mainGrouping } from "../rule-checks";
import { versionOn, type IndexDefinition } from "../rules";
import { lastCloseBefore, type ReviewDates } from "../schedule/review-dates";
import type { Candidate, Measurement } from "../selection/candidate";
import { groupOf } from "../selection/groups";
import { sortBy } from "../selection/measures";
import { ranksOf, type Selection, type SelectionContext } from "../selection/selection";
import { selectionStepFor } from "../selection/steps";
import { tradingWindowStart } from "../selection/traded-value";
import { universeOf } from "../selection/universe";
import type { StepRule } from "../step";
import { weightingStepFor } from "../weighting/steps";
import { equalWeights, type Weighted, type WeightingContext } from "../weighting/weighting";
import { assess } from "./assessments";
import { fixComponents } from "./cap-factors";
import { dataWarnings } from "./data-warnings";
import { rateWarnings } from "./rate-warnings";
import type { Journal, Reason, Warning } from "./reason";
import { recordInput } from "./recorded-inputs";
import type { Review } from "./review";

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
interface Pool extends Pick<Selection, "pool" | "ranks"> {
  readonly unfit: readonly string[];
  readonly ofRates: readonly Warning[];
  /** By rank, once an index has asked. */
  readonly ofData: Map<number, readonly Warning[]>;
}

/** Selects and weights one index's components on one data date. */
export function runReview(inputs: ReviewInputs): Review {
  const { index, dates, market, explain } = inputs;
  const rules = versionOn(index, dates.dataDate);
  const decided = overridesOfReview(index.overrides, dates.dataDate);
  const reasons = new Map<string, Reason[]>();
  const warnings: Warning[] = [];
  let selection: Selection = { pool: [], ranks: new Map(), reserves: [], scores: new Map() };
  const contextFor = ({ step, cites }: StepRule): SelectionContext & WeightingContext => ({
    market,
    dates,
    held: inputs.held,
    chosenBy: inputs.chosenBy,
    currency: index.currency,
    ranks: selection.ranks,
    scores: selection.scores,
    candidate: (asset) =>
      decided.forcedOut.has(asset)
        ? undefined
        : [inputs.measure(asset)].find((measured) => typeof measured !== "string"),
    note: explain
      ? (asset, finding) => void getOrAdd(reasons, asset, () => []).push({ step, cites, ...finding })
      : undefined,
    warn: (warning) => void warnings.push(warning),
  });

  const { always, cites } = rules.universe;
  const members = universeOf(rules.universe, market, dates.dataDate, rules.forks);
  const universe = always.length > 0 ? [...new Set([...members, ...always])] : members;
  const { pool, ranks, unfit, ofRates, ofData } = getOrAdd(inputs.pools, universe, () => admit(universe, inputs));
  warnings.push(...ofRates);
  recordAdmission(
    explain ? universe : unfit.filter((asset) => inputs.held().has(asset) || always.includes(asset)),
    { admitted: ranks, always },
    inputs,
    contextFor({ step: "universe", cites }),
  );
  const byPeople = contextFor({ step: "override", cites: "" });
  noteInputs(index.overrides, tradingWindowStart(dates, rules.tradedValue), dates.dataDate, byPeople);
  for (const [asset, id] of decided.forcedOut)
    byPeople.note?.(asset, { verdict: "failed", text: `${id} keeps it out.` });
  const eligible = decided.forcedOut.size > 0 ? pool.filter(({ asset }) => !decided.forcedOut.has(asset)) : pool;
  const certain = always.length > 0 ? eligible.filter(({ asset }) => always.includes(asset)) : [];
  const competing = certain.length > 0 ? eligible.filter((candidate) => !certain.includes(candidate)) : eligible;
  selection = { ...selection, pool: competing, ranks: competing === pool ? ranks : ranksOf(competing) };
  for (const rule of rules.selection) selection = selectionStepFor(rule).apply(rule, selection, contextFor(rule));
  const places = rules.selection.flatMap((rule) => ("count" in rule ? rule.count : [])).at(-1);
  selection = withForced(selection, decided, { eligible: competing, places }, byPeople);

  const chosen = [...selection.pool, ...certain];
  let weights: readonly Weighted[] = equalWeights(sortBy(chosen, "market-cap"));
  for (const rule of rules.weighting) {
    const context = contextFor(rule);
    if (weights.length > 0) weights = withoutWeightless(weightingStepFor(rule).apply(rule, weights, context), context);
  }
  weights = withDecidedWeights(weights, chosen, decided, byPeople);
  if (weights.length === 0) {
    warnings.push({ code: "no-assets", text: "No asset is eligible, so the index keeps its composition." });
  }
  const { formula } = rules;
  const components = fixComponents(weights, formula, contextFor({ step: "cap-factor", cites: formula.cites }));

  const selected = new Set(components.map(({ asset }) => asset));
  const positions = [...new Set([...selected, ...inputs.held()])]
    .map((asset) => ranks.get(asset))
    .filter((rank) => rank !== undefined);
  for (const rank of positions.sort((a, b) => a - b)) {
    warnings.push(...getOrAdd(ofData, rank, () => dataWarnings(market, pool[rank - 1]!, dates.dataDate)));
  }

  // A formula that needs no supply sizes a replacement from any quantity.
  const reserves = selection.reserves.map(({ asset, supply }) => ({
    asset,
    quantity: supply.isZero() ? "1" : supply.toFixed(),
  }));
  const grouping = mainGrouping(rules);
  const groupFor = (asset: string): string | undefined => grouping && groupOf(asset, grouping, inputs);
  const recorded = rules.inputs.map((rule) => recordInput(rule, universe, market, dates.dataDate));
  return {
    ticker: index.ticker,
    version: rules.version,
    outcome: { dates, components, reserves },
    warnings,
    ...(recorded.length > 0 && { inputs: recorded }),
    assessments: explain ? assess({ selected, selection, pool, reasons, held: inputs.held(), groupOf: groupFor }) : [],
  };
}

const NO_WEIGHT = new Decimal("1e-45");

function withoutWeightless(weights: readonly Weighted[], { note, warn }: Journal): Weighted[] {
  return weights.filter(({ candidate: { asset }, weight }) => {
    if (weight.greaterThan(NO_WEIGHT)) return true;
    note?.(asset, { verdict: "failed", text: "It has no weight, so it is not a component." });
    warn({ code: "no-weight", asset, text: `${asset} was selected but has no weight, so it is not a component.` });
    return false;
  });
}

function admit(universe: readonly string[], { index, dates, market, measure }: ReviewInputs): Pool {
  const since = lastCloseBefore(dates);
  const fit: Candidate[] = [];
  const unfit: string[] = [];
  const valued: string[] = [];
  for (const asset of universe) {
    const measured = measure(asset);
    // The one later fact that reaches a review: it is run again without an asset deleted meanwhile.
    const isFit =
      typeof measured !== "string" &&
      !endOfListing(market, asset, measured.priceDay, dates.dataDate) &&
      !deletionOf(market, asset, since, dates.rebalance);
    if (isFit) fit.push(measured);
    else unfit.push(asset);
    if (isFit || measured === "exchange rate") valued.push(asset);
  }
  const pool = sortBy(fit, "market-cap");
  const ofRates = rateWarnings(market, valued, index.currency, dates.dataDate);
  return { pool, ranks: ranksOf(pool), unfit, ofRates, ofData: new Map() };
}

/** Says why each of `assets`, and each current component, was admitted or not. */
function recordAdmission(
  assets: readonly string[],
  { admitted, always }: { admitted: Pool["ranks"]; always: readonly string[] },
  inputs: ReviewInputs,
  { note, warn }: Journal,
): void {
  const { dates, market } = inputs;
  const held = inputs.held();
  for (const asset of new Set([...assets, ...held])) {
    if (!note && admitted.has(asset)) continue;
    const measured = inputs.measure(asset);
    const deletion = deletionOf(market, asset, lastCloseBefore(dates), dates.rebalance);
    const end = typeof measured !== "string" && endOfListing(market, asset, measured.priceDay, dates.dataDate);
    if (end) {
      note?.(asset, { verdict: "failed", text: `It has had no price since its ${end.event} on ${end.date}.` });
    } else if (deletion) {
      note?.(asset, { verdict: "failed", text: `Deleted as of ${deletion.date}, before this review takes effect.` });
    } else if (typeof measured === "string") {
      note?.(asset, { verdict: "failed", text: `It has no ${measured} by ${dates.dataDate}.` });
      if (held.has(asset) || always.includes(asset)) {
        warn({
          code: "missing-data",
          asset,
          text: `${asset} has no ${measured} by ${dates.dataDate}, so it cannot be selected.`,
        });
      }
    } else if (!admitted.has(asset)) {
      note?.(asset, { verdict: "failed", text: "It is not in the index's universe." });
    } else {
      const standing = always.includes(asset) ? "Always a component" : "In the universe";
      note?.(asset, {
        verdict: "passed",
        text: `${standing}, with a price${measured.supplyDay ? " and a supply" : ""} by ${dates.dataDate}.`,
      });
    }
  }
}
