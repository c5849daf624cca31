import { splitFactor } from "../market/quotes";
import { Decimal, ONE } from "../numbers/decimal";
import { toDecimal } from "../numbers/fixed";
import { capFactors } from "../review/cap-factors";
import type { ReviewOutcome } from "../review/review";
import { versionOn } from "../rules";
import { formatMonth } from "../time/day";
import type { DayInputs } from "./close";
import { factorPlaces } from "./formula";
import { scaled, type Adjustment, type Holding } from "./holdings";
import { holdingValue, type Quotes } from "./valuation";

/** A review's components as holdings at the day's close, in the units that any split since has left. */
export function holdingsFrom(
  { dates, components }: ReviewOutcome,
  { index, market, day }: DayInputs,
  quotes: Quotes,
): Holding[] {
  const holdings = components.map(({ asset, quantity, capFactor }) => {
    const split = splitFactor(market, asset, dates.dataDate, day);
    const isUnchanged = split === ONE && quantity.length <= Decimal.precision;
    return { asset, quantity: isUnchanged ? quantity : scaled(quantity, split), capFactor };
  });
  const { formula } = versionOn(index, dates.dataDate);
  if (formula.kind === "price" || formula.weightsHoldAt === "dataDate") return holdings;

  const targets = holdings.map((holding, at) => ({
    weight: new Decimal(components[at]!.weight),
    size: toDecimal(holdingValue({ ...holding, capFactor: "1" }, quotes(holding.asset))),
  }));
  return capFactors(targets, factorPlaces(formula)).map((capFactor, at) => ({ ...holdings[at]!, capFactor }));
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
  const holdings = holdingsFrom(outcome, inputs, quotes);
  const review = `the ${formatMonth(dates.month)} review`;
  if (before.length === 0) {
    return { cause: "base", text: `The index starts, with the components of ${review}.`, reviewId: dates.id, holdings };
  }
  const [added, removed] = [assetsMissingFrom(before, holdings).length, assetsMissingFrom(holdings, before).length];
  const changes = added + removed > 0 ? `${added} added, ${removed} removed` : "same components";
  return { cause: "rebalance", text: `Rebalance to ${review}: ${changes}.`, reviewId: dates.id, holdings };
}
