import { getOrAdd } from "../../core/collections";
import { Decimal } from "../../core/numbers/decimal";
import { isPriceWeighted } from "../actions/treatment";
import { freeFloatAt } from "../measures/float-market-cap";
import { fixConstituents } from "../models/holdings/formula";
import { holdingsRulesOn } from "../models/holdings/rules";
import { weightsByPrice } from "../models/holdings/formulas/price-weighted";
import { noteInputs, overridesOfReview, withDecidedWeights, withForced } from "../overrides/in-review";
import { mainGrouping } from "../rule-checks";
import { historyFrom, isFloatAdjusted } from "../rule-needs";
import { groupOf } from "../selection/groups";
import { sortBy } from "../selection/ranking";
import { ranksOf, type Selection, type SelectionContext } from "../selection/selection";
import { selectionStepFor } from "../selection/steps";
import { universeOf } from "../selection/universe";
import type { StepRule } from "../step";
import { checkLimits, type Limiting } from "../weighting/limit-check";
import { weightingStepFor } from "../weighting/steps";
import { equalWeights, type Weighted, type WeightingContext } from "../weighting/weighting";
import { admit, recordAdmission, requireData, type ReviewInputs } from "./admission";
import { assess } from "./assessments";
import { dataWarnings, historyWarnings } from "./data-warnings";
import { listingOf, type Listing } from "./list";
import type { Journal, Reason, Warning } from "./reason";
import { recordInput } from "./recorded-inputs";
import type { Review } from "./review";

/** Selects and weights one index's constituents on one data date. */
export function runReview(inputs: ReviewInputs): Review {
  const { index, dates, market, explain } = inputs;
  const rules = holdingsRulesOn(index, dates.dataDate);
  const decided = overridesOfReview(index.overrides, dates.dataDate);
  const reasons = new Map<string, Reason[]>();
  const warnings: Warning[] = [];
  let selection: Selection = { pool: [], ranks: new Map(), reserves: [], scores: new Map() };
  const limiting: Limiting[] = [];
  const contextFor = ({ step, cites }: StepRule): SelectionContext & Omit<WeightingContext, "keepTo"> => ({
    market,
    assume: rules.assume,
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
      ? (asset, result) => void getOrAdd(reasons, asset, () => []).push({ step, cites, ...result })
      : undefined,
    warn: (warning) => void warnings.push(warning),
  });

  const { composition } = rules;
  const admission = contextFor({
    step: composition ? "list" : "universe",
    cites: (composition ?? rules.universe!).cites,
  });
  const listing: Listing = composition
    ? listingOf(inputs, composition.basket, admission)
    : admitUniverse(inputs, admission);
  const { pool, ranks, ofData } = listing.admitted;
  const always = rules.universe?.always ?? [];
  const byPeople = contextFor({ step: "override", cites: "" });
  noteInputs(index.overrides, (field) => historyFrom(index, dates, field), dates.dataDate, byPeople);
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
  let weights: readonly Weighted[] = (listing.weigh ?? equalWeights)(sortBy(chosen, "market-cap"));
  for (const rule of listing.weigh ? [] : rules.weighting) {
    if (weights.length === 0) break;
    let limits: Limiting["limits"] | undefined;
    const context: WeightingContext = { ...contextFor(rule), keepTo: (stated) => void (limits = stated) };
    weights = withoutWeightless(weightingStepFor(rule).apply(rule, weights, context), context);
    if (limits) limiting.push({ step: rule.step, limits, weights });
  }
  weights = isPriceWeighted(rules) ? weightsByPrice(weights) : withDecidedWeights(weights, chosen, decided, byPeople);
  const toCheck = limiting.filter((step) => explain || step.weights !== weights);
  const limits = checkLimits(toCheck, weights, byPeople.warn);
  if (weights.length === 0) {
    warnings.push({ code: "no-assets", text: "No asset is eligible, so the index keeps its composition." });
  }
  if (!listing.weigh && isFloatAdjusted(rules)) {
    weights = weights.map((one) => {
      // Only an override can give a weight to a stock with no free float.
      const freeFloat = freeFloatAt(one.candidate.asset, admission);
      return freeFloat.isZero() ? one : { ...one, freeFloat };
    });
  }
  const { formula } = rules;
  const fixing = contextFor({ step: "cap-factor", cites: formula.cites });
  const components = [...fixConstituents(weights, formula, fixing, listing.quantityOf), ...listing.unpriced];

  const selected = new Set(components.map(({ asset }) => asset));
  const pricesFrom = historyFrom(index, dates, "price");
  const positions = [...new Set([...selected, ...inputs.held()])]
    .map((asset) => ranks.get(asset))
    .filter((rank) => rank !== undefined);
  for (const rank of positions.sort((a, b) => a - b)) {
    const found = getOrAdd(ofData, rank, () => dataWarnings(market, pool[rank - 1]!, dates.dataDate));
    warnings.push(...found.filter(({ code }) => !listing.ignoresSupply || !code.includes("supply")));
    if (pricesFrom < dates.dataDate)
      warnings.push(...historyWarnings(market, pool[rank - 1]!.asset, pricesFrom, dates.dataDate));
  }

  // A formula that needs no supply sizes a replacement from any quantity.
  const reserves = selection.reserves.map(({ asset, supply }) => ({
    asset,
    quantity: supply.isZero() ? "1" : supply.toFixed(),
  }));
  const grouping = mainGrouping(rules);
  const groupFor = (asset: string): string | undefined => grouping && groupOf(asset, grouping, admission);
  const recorded = rules.inputs.map((rule) => recordInput(rule, listing.members, market, dates.dataDate));
  return {
    ticker: index.ticker,
    version: rules.version,
    outcome: { dates: listing.sharesDate ? { ...dates, sharesDate: listing.sharesDate } : dates, components, reserves },
    warnings,
    ...(recorded.length > 0 && { inputs: recorded }),
    ...(explain && limits.length > 0 && { limits }),
    assessments: explain ? assess({ selected, selection, pool, reasons, held: inputs.held(), groupOf: groupFor }) : [],
  };
}

/** The members of the universe that can be selected, each with its reason. */
function admitUniverse(inputs: ReviewInputs, context: SelectionContext): Listing {
  const { index, dates, market, explain } = inputs;
  const { universe, forks } = holdingsRulesOn(index, dates.dataDate);
  const { always, assets } = universe!;
  const own = universeOf(universe!, market, dates.dataDate, forks);
  const members = always.length > 0 ? [...new Set([...own, ...always])] : own;
  const admitted = getOrAdd(inputs.pools, members, () => admit(members, inputs));
  requireData(admitted, inputs, context);
  admitted.ofRates.forEach(context.warn);
  const missed = (): string[] => admitted.unfit.filter((asset) => assets ?? always.includes(asset));
  recordAdmission(explain ? members : missed(), admitted.ranks, inputs, context);
  return { members, admitted, unpriced: [] };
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
