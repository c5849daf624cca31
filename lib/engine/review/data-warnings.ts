import { numberIn } from "../actions/contradictions/price-move";
import type { Market } from "../market/market";
import { splitFactor, supplyOn } from "../market/quotes";
import { Decimal } from "../../core/numbers/decimal";
import { toDecimal } from "../../core/numbers/fixed";
import { formatPercent } from "../../core/numbers/format";
import type { Observation } from "../market/series";
import { adjustedClose, closesBack } from "../measures/closes";
import type { Candidate } from "../selection/candidate";
import { addDays, type Day } from "../../core/time/day";
import type { Warning } from "./reason";

const SUPPLY_JUMP = new Decimal("0.2");
// Longer than any gap between two monthly data dates, so that no jump falls between reviews.
const SUPPLY_LOOKBACK_DAYS = 38;

/** The earliest day whose values the warnings compare with. */
export const supplyLookback = (dataDate: Day): Day => addDays(dataDate, -SUPPLY_LOOKBACK_DAYS);

/** What a person should check about an asset's figures before relying on them. */
export function dataWarnings(market: Market, candidate: Candidate, dataDate: Day): Warning[] {
  const { asset, priceDay, supplyDay } = candidate;
  const warnings: Warning[] = [];
  if (priceDay < dataDate) {
    const text = `${asset} has no price on ${dataDate}. The last one known, of ${priceDay}, is used.`;
    warnings.push({ code: "stale-price", asset, text });
  }
  if (!supplyDay) return warnings;
  if (supplyDay < dataDate) {
    const text = `${asset} has no supply on ${dataDate}. The last one known, of ${supplyDay}, is used.`;
    warnings.push({ code: "stale-supply", asset, text });
  }

  const since = supplyLookback(dataDate);
  const before = supplyOn(market, asset, since);
  if (!before) return warnings;
  const expected = toDecimal(before.value).times(splitFactor(market, asset, since, dataDate));
  const gap = candidate.supply.minus(expected);
  if (gap.abs().greaterThanOrEqualTo(expected.times(SUPPLY_JUMP))) {
    const change = gap.dividedBy(expected);
    const text = `The supply of ${asset} ${change.isPositive() ? "rose" : "fell"} by ${formatPercent(change.abs(), 1)} from ${since} to ${dataDate}, and no split explains it.`;
    warnings.push({ code: "supply-jump", asset, text });
  }
  return warnings;
}

// A stock seldom moves so far in a day, and a split of two for one or one for two does.
const [LEAST_GROWTH, MOST_GROWTH] = [0.6, 1.7];

/** The leaps in the prices that a measure looks back over. One may be a corporate action that nobody recorded. */
export function historyWarnings(market: Market, asset: string, from: Day, dataDate: Day): Warning[] {
  if (market.asset(asset).class === "crypto") return [];
  const warnings: Warning[] = [];
  let next: Observation | undefined;
  for (const close of closesBack(market, asset, dataDate)) {
    const base = next && (adjustedClose(market, asset, close, next.day)?.toNumber() ?? numberIn(close));
    const growth = base ? numberIn(next!) / base : 1;
    if (growth < LEAST_GROWTH || growth > MOST_GROWTH) {
      const move = `${growth > 1 ? "rose" : "fell"} by ${Math.round(Math.abs(growth - 1) * 100)}% on ${next!.day}`;
      const text = `The price of ${asset} ${move}, and no corporate action explains it. The review's measures count that move.`;
      warnings.unshift({ code: "price-jump", asset, text });
    }
    if ((next = close).day <= from) break;
  }
  return warnings;
}
