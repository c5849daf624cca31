import { compareText } from "../../core/collections";
import { ratesNeeded } from "../market/currencies";
import type { Market } from "../market/market";
import { daysBetween, type Day } from "../../core/time/day";
import type { Warning } from "./reason";

const STALE_AFTER_DAYS = 7;

/** One warning for each old rate that is needed to value `assets` in `currency`. */
export function rateWarnings(market: Market, assets: Iterable<string>, currency: string, day: Day): Warning[] {
  const needed = new Set([...assets].flatMap((asset) => ratesNeeded(market.asset(asset).currency, currency)));
  return [...needed].sort(compareText).flatMap((code) => {
    const last = market.usdRates(code).last("price", day)?.day;
    if (!last || daysBetween(last, day) <= STALE_AFTER_DAYS) return [];
    const text = `The last ${code} exchange rate by ${day} is of ${last}, more than a week earlier. It is used.`;
    return { code: "stale-rate", text };
  });
}
