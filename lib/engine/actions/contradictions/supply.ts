import type { Market } from "../../market/market";
import { lastSupply, splitFactor } from "../../market/quotes";
import type { CorporateAction } from "../../market/records";
import type { Observation } from "../../market/series";
import { holdingsRulesOn } from "../../models/holdings/rules";
import { holdingsNeedsOf } from "../../rule-needs";
import type { IndexDefinition } from "../../rules";
import { addDays, type Day } from "../../../core/time/day";
import { ContradictionRefusal, described, figure, type Contradiction } from "./contradiction";
import { numberIn, unitsOf } from "./price-move";
import { isLargeSplit } from "./splits";

/** A supply is held against the splits of this many days before it. */
export const SPLIT_MEMORY_DAYS = 366;
/** A source may take the new count this many days before the ex-date, from the announcement or the record day. */
export const EARLY_SUPPLY_DAYS = 31;
const SAME_SUPPLY = Math.log(1.05);

/** Why the supply that a review reads has not followed a large split, or has run ahead of it. */
function faultIn(market: Market, split: CorporateAction, read: Observation): string | undefined {
  const { asset, date } = split;
  const series = market.series(asset);
  const size = Math.log(unitsOf(split));
  const surprise = (supply: Observation, from: Observation): number =>
    Math.log(numberIn(supply) / numberIn(from) / splitFactor(market, asset, from.day, supply.day).toNumber());
  const eve = addDays(date, -1);
  const old = series.last("supply", addDays(eve, -EARLY_SUPPLY_DAYS)) ?? series.first("supply", eve);
  if (!old || old.day > read.day) return undefined;
  const counts = `it is ${figure(numberIn(read))} on ${read.day}, and was ${figure(numberIn(old))} on ${old.day}`;
  if (read.day < date)
    return Math.abs(surprise(read, old) - size) < SAME_SUPPLY ? `shows it already: ${counts}` : undefined;

  const shows = (supply: Observation): boolean =>
    [old, series.last("supply", eve)!].some((from) => -surprise(supply, from) / size < 0.5);
  if (shows(read)) return undefined;
  // New shares may undo a reverse split within a year, but hardly to the very same count.
  const isOld = Math.abs(surprise(read, old) + size) < SAME_SUPPLY;
  return isOld || !series.between("supply", date, read.day).some(shows) ? `does not show it: ${counts}` : undefined;
}

export function supplyContradiction(
  index: IndexDefinition,
  market: Market,
  asset: string,
  dataDate: Day,
): Contradiction | undefined {
  if (!market.hasEvents(asset)) return undefined;
  const near = market.eventsOf(asset, addDays(dataDate, -SPLIT_MEMORY_DAYS), addDays(dataDate, EARLY_SUPPLY_DAYS));
  for (const event of near.filter((one) => !one.checked && isLargeSplit(one))) {
    const read = holdingsNeedsOf(holdingsRulesOn(index, dataDate)).supply && lastSupply(market, asset, dataDate);
    const fault = read && faultIn(market, event, read);
    if (!fault) continue;
    const text = `There is a ${described(event)}, but the supply that the review of ${dataDate} reads ${fault}. Correct the supply or the event.`;
    return { kind: "split-not-in-supply", asset, day: dataDate, event, text };
  }
  return undefined;
}

/** Stops a review where the supply of an asset that it keeps, adds or deletes does not fit a split. */
export function refuseUnsplitSupplies(
  index: IndexDefinition,
  market: Market,
  assets: readonly string[],
  dataDate: Day,
): void {
  for (const asset of assets) {
    const found = supplyContradiction(index, market, asset, dataDate);
    if (found) throw new ContradictionRefusal(found);
  }
}
