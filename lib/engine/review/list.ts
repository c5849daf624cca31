import { Refusal } from "../../core/errors";
import { Decimal, sum } from "../../core/numbers/decimal";
import { formatNumber, formatPercent } from "../../core/numbers/format";
import { addDays, daysBetween, earlier, EARLIEST_DAY } from "../../core/time/day";
import { deletionOf } from "../actions/deletion";
import { isPriceWeighted } from "../actions/treatment";
import { basketLists, type BasketList } from "../market/kinds/baskets";
import type { Market } from "../market/market";
import { noRate, splitFactor } from "../market/quotes";
import { holdingsRulesOn, type HoldingsRules } from "../models/holdings/rules";
import { overridesOfReview } from "../overrides/in-review";
import { holdingsNeedsOf } from "../rule-needs";
import { priceTermsOn, type IndexDefinition } from "../rules";
import type { ReviewDates } from "../schedule/dates";
import { lastCloseBefore, LEAD_DAYS } from "../schedule/review-dates";
import type { Candidate } from "../selection/candidate";
import { explained, inProportion, type Weighted } from "../weighting/weighting";
import { admit, barsOf, type Pool, type ReviewInputs } from "./admission";
import type { Journal } from "./reason";
import type { WeightedConstituent } from "./review";

/** What weights are turned into shares of. It is so large that rounding the divisor cannot show in a level. */
const NOTIONAL = new Decimal("1e9");
const NAMES_SHOWN = 10;

/** The list that a review carries out: the latest by its rebalance. */
export function listOf(index: IndexDefinition, dates: ReviewDates, market: Market): BasketList | undefined {
  const { composition } = holdingsRulesOn(index, dates.dataDate);
  return composition && basketLists(market, composition.basket).findLast(({ date }) => date <= dates.rebalance);
}

/** What a list gives a review, in place of a universe and a selection. */
export interface Listing {
  readonly members: readonly string[];
  readonly admitted: Pool;
  /** Members that have yet to trade. They have their shares, and as yet no weight. */
  readonly unpriced: readonly WeightedConstituent[];
  /** Nothing in its result rests on a supply. */
  readonly ignoresSupply?: boolean;
  readonly sharesDate?: ReviewDates["sharesDate"];
  /** Absent where the weighting steps decide. */
  readonly weigh?: (chosen: readonly Candidate[]) => readonly Weighted[];
  /** Absent where the formula decides. */
  readonly quantityOf?: (one: Weighted) => Decimal;
}

const readsSupply = ({ by }: BasketList, rules: HoldingsRules): boolean =>
  by === "neither" && holdingsNeedsOf(rules).supply;

function refuse({ basket, date }: BasketList, fault: string): never {
  throw new Refusal("invalid-input", `The list of ${basket} for ${date} ${fault}.`);
}

function some(assets: readonly string[]): string {
  const more = assets.length - NAMES_SHOWN;
  return assets.slice(0, NAMES_SHOWN).join(", ") + (more > 0 ? ` and ${more} more` : "");
}

/** Refuses a list that the rules cannot carry out. */
function checkFit(list: BasketList, { index, dates }: ReviewInputs): void {
  const rules = holdingsRulesOn(index, dates.dataDate);
  if (daysBetween(dates.dataDate, dates.rebalance) > LEAD_DAYS)
    refuse(list, `is fixed on ${dates.dataDate}, more than ${LEAD_DAYS} days before it takes effect`);
  const isUnequal = list.members.some(({ shares }) => shares && !new Decimal(shares).equals(list.members[0]!.shares!));
  if (isPriceWeighted(rules) && (list.by === "weight" || isUnequal))
    refuse(list, "gives weights or shares, and a price-weighted index holds one share of each member. Leave them out");
  if (!isPriceWeighted(rules) && list.by === "neither" && rules.weighting.length === 0)
    refuse(list, "gives neither weights nor shares, and the methodology has no weighting");
}

/** Leaves out only the members that are removed by the rebalance. Any other that cannot be valued stops the review. */
function admitMembers(
  list: BasketList,
  inputs: ReviewInputs,
  { note, warn }: Journal,
): { admitted: Pool; unpriced: string[] } {
  const { index, dates, market, measure } = inputs;
  const { dataDate, rebalance } = dates;
  const [rules, barOf] = [holdingsRulesOn(index, dataDate), barsOf(inputs)];
  const { forcedOut } = overridesOfReview(index.overrides, dataDate);
  // The first list may be older than the index, and cannot have known of a removal since.
  const since = earlier(lastCloseBefore(dates), addDays(list.date, -1));
  const needsSupply = readsSupply(list, rules);
  const [kept, unpriced, noSupply]: [string[], string[], string[]] = [[], [], []];
  for (const { asset } of list.members) {
    const measured = measure(asset);
    const deletion = deletionOf(market, asset, since, rebalance);
    const bar = deletion
      ? `Deleted as of ${deletion.date}, before this list takes effect.`
      : barOf(asset, typeof measured === "string" ? EARLIEST_DAY : measured.priceDay)?.();
    note?.(asset, { verdict: bar ? "failed" : "passed", text: bar ?? `It is on the list of ${list.date}.` });
    if (bar) warn({ code: "removed-member", asset, text: `${asset} is on the list, and is left out. ${bar}` });
    if (bar || forcedOut.has(asset)) continue;
    if (measured === "exchange rate") throw noRate(market, asset, dataDate, priceTermsOn(index, dataDate));
    (typeof measured === "string" ? unpriced : needsSupply && !measured.supplyDay ? noSupply : kept).push(asset);
  }
  // Shares do not depend on a price, so a member needs one only by the rebalance.
  const canWait = dataDate < rebalance && kept.length > 0 && (list.by === "shares" || isPriceWeighted(rules));
  if (unpriced.length > 0 && !canWait)
    refuse(list, `names ${some(unpriced)}, with no price by ${dataDate}. Check the ids, or add the prices`);
  if (noSupply.length > 0)
    refuse(list, `names ${some(noSupply)}, with no supply by ${dataDate}, which the weighting needs`);
  for (const asset of unpriced)
    warn({
      code: "unpriced-member",
      asset,
      text: `${asset} has no price by ${dataDate}, and needs one by ${rebalance}.`,
    });

  const listed = new Set(list.members.map(({ asset }) => asset));
  for (const asset of inputs.held())
    if (!listed.has(asset)) note?.(asset, { verdict: "failed", text: `It is not on the list of ${list.date}.` });
  const admitted = admit(kept, inputs);
  admitted.ofRates.forEach(warn);
  return { admitted, unpriced };
}

export function listingOf(inputs: ReviewInputs, basket: string, journal: Journal): Listing {
  const { index, dates, market } = inputs;
  const { dataDate } = dates;
  const list = listOf(index, dates, market);
  if (!list && basketLists(market, basket).length === 0)
    throw new Refusal("invalid-input", `The data has no list of the basket ${basket}. Check its name, or add a list.`);
  if (!list) return { members: [], admitted: admit([], inputs), unpriced: [] };
  checkFit(list, inputs);

  const rules = holdingsRulesOn(index, dataDate);
  const { admitted, unpriced } = admitMembers(list, inputs, journal);
  const isByPrice = isPriceWeighted(rules);
  const sizes = new Map(
    list.members.map((one) => [one.asset, new Decimal(isByPrice ? 1 : (one.weight ?? one.shares ?? 1))]),
  );
  const listing = {
    members: [...sizes.keys()],
    admitted,
    ignoresSupply: !readsSupply(list, rules),
    unpriced: unpriced.map((asset) => ({ asset, weight: "0", quantity: sizes.get(asset)!.toFixed(), capFactor: "1" })),
  };
  const ofNotional = ({ candidate, weight }: Weighted): Decimal =>
    weight.times(NOTIONAL).dividedBy(candidate.unitValue);
  if (isByPrice) return listing;
  if (list.by === "neither") return { ...listing, quantityOf: readsSupply(list, rules) ? undefined : ofNotional };

  const weighBy =
    (sizeOf: (candidate: Candidate) => Decimal, given: (size: Decimal) => string): Listing["weigh"] =>
    (chosen) =>
      explained(
        inProportion(chosen.map((candidate) => ({ candidate, weight: sizeOf(candidate) }))),
        journal,
        ({ candidate, weight }) =>
          `The list gives it ${given(sizes.get(candidate.asset)!)}, which is ${formatPercent(weight, 4)} of the whole at the close of ${dataDate}.`,
      );
  if (list.by === "weight")
    return { ...listing, weigh: weighBy(({ asset }) => sizes.get(asset)!, formatPercent), quantityOf: ofNotional };

  for (const { asset } of admitted.pool) {
    if (splitFactor(market, asset, dataDate, list.date).equals(1)) continue;
    const text = `${asset} splits after ${dataDate}. Its shares on the list are read as those of ${list.date}, after the split.`;
    journal.warn({ code: "split-before-list", asset, text });
  }
  // One of the two factors is 1: the list's date is on one side of the data date.
  const shareValue = ({ asset, unitValue }: Candidate): Decimal =>
    unitValue
      .times(splitFactor(market, asset, list.date, dataDate))
      .dividedBy(splitFactor(market, asset, dataDate, list.date));
  const valueOf = (candidate: Candidate): Decimal => shareValue(candidate).times(sizes.get(candidate.asset)!);
  const isOverridden = overridesOfReview(index.overrides, dataDate).weights.size > 0;
  const whole = sum(admitted.pool.map(valueOf));
  return {
    ...listing,
    sharesDate: list.date,
    weigh: weighBy(valueOf, (shares) => `${formatNumber(shares)} shares`),
    quantityOf: ({ candidate, weight }) =>
      isOverridden ? weight.times(whole).dividedBy(shareValue(candidate)) : sizes.get(candidate.asset)!,
  };
}
