import { Refusal } from "../core/errors";
import { addDays, daysBetween, earlier, later, type Day } from "../core/time/day";
import type { Market } from "../engine/market/market";
import { derivedNeedsOf, isDerived, rateOf } from "../engine/models/derived/rules";
import type { IndexDefinition } from "../engine/rules";

// Easter, from Thursday to Monday.
const HOLIDAY_DAYS = 4;

/** The last day with a daily row, a trade or a quote. */
function lastPriced(market: Market): Day | undefined {
  const { trades, quotes } = market.records;
  const days = [...trades, ...quotes].map(({ time }) => time.slice(0, 10) as Day);
  return days.reduce<Day | undefined>((last, day) => later(last ?? day, day), market.lastDay);
}

export function lastPriceDay(market: Market): Day {
  const day = lastPriced(market);
  if (!day) throw new Refusal("invalid-input", "The data holds no prices. Expected a file such as prices.csv.");
  return day;
}

/** The last day with a price, or in a market without prices the last with a level or a fixing. */
export function lastDataDay(market: Market): Day {
  const days = lastPriced(market) ? [] : [...market.records.levels, ...market.records.rates].map(({ date }) => date);
  return days.length > 0 ? days.reduce(later) : lastPriceDay(market);
}

/**
 * By ticker, how far the data takes each index. They are given parents first. A derived index goes as far as its inputs,
 * and on to the last price only over what could be a holiday of theirs.
 */
export function dataEnds(indices: readonly IndexDefinition[], market: Market): Map<string, Day> {
  const [ends, priced] = [new Map<string, Day>(), lastPriced(market)];
  for (const { ticker, versions, base } of indices) {
    const rules = versions.at(-1)!;
    if (!isDerived(rules)) {
      ends.set(ticker, priced ?? lastPriceDay(market));
      continue;
    }
    // An input with no value at all is for the calculation to refuse, at its first day.
    const lastOf = (rows: readonly { date: Day }[]): Day => rows.at(-1)?.date ?? addDays(base.date, HOLIDAY_DAYS);
    const { underlyings } = derivedNeedsOf(rules);
    const own = underlyings.map((name) => ends.get(name) ?? lastOf(market.history("levels", name)));
    const inputs = own.length > 0 ? own : [lastOf(market.history("rates", rateOf(rules.formula)!))];
    const [first, last] = [inputs.reduce(earlier), [...inputs, ...(priced ? [priced] : [])].reduce(later)];
    ends.set(ticker, daysBetween(first, last) <= HOLIDAY_DAYS ? last : first);
  }
  return ends;
}
