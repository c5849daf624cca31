import type { Market } from "../../engine/market/market";
import { supplyOn, splitFactor } from "../../engine/market/quotes";
import { supplyLookback } from "../../engine/review/data-warnings";
import type { Impact } from "../../engine/review/impact";
import { versionOn } from "../../engine/rules";
import { addDays, type Day } from "../../core/time/day";
import type { Methodology } from "../../methodology/schema";
import { checkForClose, checkForReview } from "./checks";
import { sizeOf, type DataQuery } from "./data-query";
import { lookAt, type Look, type MarketData } from "./look";
import { numberIn } from "../../engine/actions/contradictions/price-move";
import { thresholdsOn } from "./thresholds";

/** The days since the review before on which the supply stepped away from where it has not returned. */
function lastingSteps({ market, asset, day: dataDate, thresholds: { supplyJump } }: Look): Day[] {
  const since = supplyLookback(dataDate);
  const supplies = market.series(asset).between("supply", addDays(since, 1), dataDate);
  const [last, first] = [supplyOn(market, asset, dataDate), supplyOn(market, asset, since) ?? supplies.at(-1)];
  if (!last || !first) return [];
  const units = splitFactor(market, asset, first.day > since ? first.day : since, dataDate).toNumber();
  if (sizeOf(numberIn(last) / numberIn(first) / units) < supplyJump) return [];
  return supplies
    .filter(
      (one, at) => one.day < dataDate && sizeOf(numberIn(one) / numberIn(supplies[at + 1] ?? first)) >= supplyJump,
    )
    .map(({ day }) => day);
}

/** Checks the assets that a review keeps, adds or deletes. */
export function examineReview(
  index: Methodology,
  assets: readonly string[],
  dataDate: Day,
  data: MarketData,
): DataQuery[] {
  return assets.flatMap((asset) => {
    const look = lookAt(index, data, asset, dataDate);
    const earlier = lastingSteps(look).flatMap((day) => checkForClose(lookAt(index, data, asset, day)));
    return [...earlier, ...checkForReview(look)];
  });
}

/** Whether a query is an unlikely jump that could misplace a material part of the index at a review. */
export function unsettles(
  { asset, day, factor = 1 }: DataQuery,
  index: Methodology,
  market: Market,
  impact?: Impact,
): boolean {
  const { unlikely } = thresholdsOn(index, day)[market.asset(asset).class === "crypto" ? "digital" : "listed"];
  const { before = 0, after = 0 } = impact?.weights.find((one) => one.asset === asset) ?? {};
  const misplaced = Math.max(Number(before), Number(after)) * (1 - 1 / factor);
  return factor >= unlikely && versionOn(index, day).policy.discretion.material.turnover.lessThanOrEqualTo(misplaced);
}
