import { groupBy } from "../../../core/collections";
import { Refusal } from "../../../core/errors";
import { isMigration } from "../../actions/fork";
import { effectOnShare, inOrderOfEffect, isAtMarket, isOffer, worthSomething } from "../../actions/terms";
import { isPriceWeighted, keepsWeight, treatmentOf } from "../../actions/treatment";
import { priceAfter, splitFactor } from "../../market/carried-price";
import { Decimal, ONE, sum } from "../../../core/numbers/decimal";
import { FIXED_ZERO, toDecimal } from "../../../core/numbers/fixed";
import { inPriceCurrency } from "../../market/event-amounts";
import { capFactors } from "../../review/cap-factors";
import type { WeightedConstituent, ReviewOutcome } from "../../review/review";
import { priceTermsOn } from "../../rules";
import { addDays, type Day } from "../../../core/time/day";
import { reviewName, type ReviewDates } from "../../schedule/dates";
import type { DayInputs } from "./close";
import { factorPlaces } from "./formula";
import { oneShareOfEach } from "./formulas/price-weighted";
import { holdingOf, receive, scaled, type Adjustment, type Holding } from "./holdings";
import { lastClose } from "../../pricing/last-close";
import { holdingsRulesOn } from "./rules";
import { holdingValue, quotesOn, type Quotes } from "./valuation";

/** What the rights issues, buy-backs and share changes after `after` have multiplied held shares by. */
function offerFactor(asset: string, after: Day, { index, market, day }: DayInputs): Decimal {
  let factor = ONE;
  const offers = market.eventsOf(asset, after, day).filter(isOffer);
  for (const date of new Set(offers.map((offer) => offer.date))) {
    const [eve, terms] = [addDays(date, -1), priceTermsOn(index, date)];
    const treatment = treatmentOf(holdingsRulesOn(index, date));
    let price = toDecimal(lastClose(market, asset, eve, terms)?.value ?? FIXED_ZERO);
    for (const event of inOrderOfEffect(market.eventsOf(asset, eve, date))) {
      const before = price;
      price = priceAfter(event, before, { market, day: date, places: terms.rounding.price });
      if (!isOffer(event)) continue;
      if (!keepsWeight(treatment, event.event))
        factor = factor.times(effectOnShare(inPriceCurrency(market, event), before)?.shares ?? 1);
      else if (!isAtMarket(event)) factor = factor.times(before).dividedBy(worthSomething(price, before, event));
    }
  }
  return factor;
}

/** A constituent as it stands at the day's close: in the units that its events have left, and after any migration. */
function followed(
  constituent: WeightedConstituent,
  after: Day,
  inputs: DayInputs,
  quotes: Quotes,
): WeightedConstituent {
  const { market, day } = inputs;
  const { asset, quantity } = constituent;
  if (!market.hasEvents(asset) && quantity.length <= Decimal.precision) return constituent;
  // A pro-forma list comes before the day whose shares it has.
  if (day < after)
    return { ...constituent, quantity: scaled(quantity, ONE.dividedBy(splitFactor(market, asset, day, after))) };
  const migration = market
    .eventsOf(asset, after, day)
    .find((event) => event.successor && !quotes(asset).priceDay && isMigration(event, market, day));
  const through = migration?.date ?? day;
  const factor = splitFactor(market, asset, after, through).times(
    offerFactor(asset, after, { ...inputs, day: through }),
  );
  if (!migration) return { ...constituent, quantity: scaled(quantity, factor) };
  const successor = {
    ...constituent,
    asset: migration.other!,
    quantity: scaled(quantity, factor.times(migration.ratio!)),
  };
  return followed(successor, migration.date, inputs, quotes);
}

/** A list may be approved before a new member has traded, but cannot take effect so. */
function requirePrices(members: readonly Holding[], dates: ReviewDates, quotes: Quotes): void {
  const unpriced = members.filter(({ asset }) => !quotes(asset).priceDay && !quotes(asset).isAwaited);
  if (unpriced.length === 0) return;
  throw new Refusal(
    "invalid-input",
    `The ${reviewName(dates)} names ${unpriced.map(({ asset }) => asset).join(", ")}, with no price by that close. Add the prices, or correct the list.`,
  );
}

/**
 * A review's constituents as holdings at the day's close. They have followed their events as held ones would.
 * A spun-off line of those held `before` stays if it has yet to get a price: it could only be sold for nothing.
 */
export function holdingsFrom(
  { dates, components }: ReviewOutcome,
  inputs: DayInputs,
  quotes: Quotes,
  before: readonly Holding[] = [],
): Holding[] {
  const { formula, composition } = holdingsRulesOn(inputs.index, dates.dataDate);
  if (composition && inputs.day >= dates.rebalance) requirePrices(components, dates, quotes);
  if (isPriceWeighted({ formula })) return oneShareOfEach(components);
  const current = components.map((one) => followed(one, dates.sharesDate ?? dates.dataDate, inputs, quotes));
  // A successor may have been chosen beside its parent.
  const lines = [...groupBy(current, ({ asset }) => asset).values()];
  let holdings = lines.map(([first, ...others]) => {
    return others.reduce((held, other) => receive([held], other, held.asset, "1")[0]!, holdingOf(first!));
  });
  if (!composition && "weightsHoldAt" in formula && formula.weightsHoldAt === "rebalance") {
    // In the main index's currency, so that a variant has the same cap factors to the last place.
    const { index, market, day } = inputs;
    const sizing = index.variantOf
      ? quotesOn(market, day, { ...priceTermsOn(index, day), currency: index.variantOf.currency })
      : quotes;
    const targets = holdings.map((holding, at) => {
      const size = toDecimal(holdingValue({ ...holding, capFactor: "1" }, sizing(holding.asset)));
      if (size.isZero()) {
        throw new Refusal("invalid-input", `${holding.asset} has no price at the rebalance, so it cannot be weighted.`);
      }
      return { weight: sum(lines[at]!.map(({ weight }) => weight)), size };
    });
    holdings = capFactors(targets, factorPlaces(formula)).map((capFactor, at) => ({ ...holdings[at]!, capFactor }));
  }
  const awaited = before.filter(({ asset }) => quotes(asset).isAwaited && !current.some((one) => one.asset === asset));
  return [...holdings, ...awaited.map(holdingOf)];
}

/** The assets of `holdings` that `others` lacks. */
export function assetsMissingFrom(
  others: readonly { asset: string }[],
  holdings: readonly { asset: string }[],
): string[] {
  const known = new Set(others.map(({ asset }) => asset));
  return holdings.map(({ asset }) => asset).filter((asset) => !known.has(asset));
}

export function applyReview(
  before: readonly Holding[],
  outcome: ReviewOutcome,
  inputs: DayInputs,
  quotes: Quotes,
): Adjustment {
  const { dates } = outcome;
  const holdings = holdingsFrom(outcome, inputs, quotes, before);
  const review = `the ${reviewName(dates)}`;
  if (before.length === 0) {
    return { cause: "base", text: `The index starts, with the components of ${review}.`, reviewId: dates.id, holdings };
  }
  const [added, removed] = [assetsMissingFrom(before, holdings).length, assetsMissingFrom(holdings, before).length];
  const changes = added + removed > 0 ? `${added} added, ${removed} removed` : "same components";
  return { cause: "rebalance", text: `Rebalance to ${review}: ${changes}.`, reviewId: dates.id, holdings };
}
