import type { IndexRun } from "../../../engine/calculate";
import type { Holding } from "../../../engine/models/holdings/holdings";
import { holdingValue, quotesOn, type Quotes } from "../../../engine/models/holdings/valuation";
import type { Market } from "../../../engine/market/market";
import { Decimal, type DecimalText } from "../../../core/numbers/decimal";
import { fixedText } from "../../../core/numbers/fixed";
import { priceTermsOn, type IndexDefinition } from "../../../engine/rules";
import { annualisedReturn, annualisedVolatility, maximumDrawdown, totalReturn } from "../../../engine/statistics";
import { daysBetween, type Day } from "../../../core/time/day";

// Statistics, which decide nothing, and so may use floats. Each is a fraction.

const YEAR_DAYS = 365.25;

export interface Figures {
  readonly from?: Day;
  readonly level?: DecimalText;
  readonly total?: DecimalText;
  readonly yearly?: DecimalText;
  readonly volatility?: DecimalText;
  readonly drawdown?: DecimalText;
  /** One way, a year: at each rebalance, half the sum of the weights' moves. */
  readonly turnover?: DecimalText;
}

/** The proposed series against the present one. */
export interface Tracking {
  /** The difference between their returns a year, or over the whole span if that is shorter. */
  readonly difference?: DecimalText;
  /** The volatility of the one measured in the other. */
  readonly error?: DecimalText;
}

const levelsOf = ({ closes }: IndexRun): { date: Day; level: DecimalText }[] =>
  closes.map(({ day, level }) => ({ date: day, level }));

function weightsIn(holdings: readonly Holding[], quotes: Quotes): Map<string, number> {
  const values = holdings.map((holding) => Number(fixedText(holdingValue(holding, quotes(holding.asset)))));
  const whole = values.reduce((total, value) => total + value, 0) || 1;
  return new Map(holdings.map(({ asset }, at) => [asset, values[at]! / whole]));
}

function yearlyTurnover(
  index: IndexDefinition,
  { changes, closes }: IndexRun,
  market: Market,
): DecimalText | undefined {
  const days = closes.length > 0 ? daysBetween(closes[0]!.day, closes.at(-1)!.day) : 0;
  if (days === 0) return undefined;
  let moved = 0;
  for (const [at, { cause, day, holdings }] of changes.entries()) {
    if (cause !== "rebalance" || at === 0) continue;
    const quotes = quotesOn(market, day, priceTermsOn(index, day));
    const [before, after] = [weightsIn(changes[at - 1]!.holdings, quotes), weightsIn(holdings, quotes)];
    for (const [asset, weight] of after) moved += Math.max(0, weight - (before.get(asset) ?? 0));
  }
  return ((moved * YEAR_DAYS) / days).toFixed(8);
}

export function figuresOf(index: IndexDefinition, run: IndexRun, market: Market): Figures {
  const levels = levelsOf(run);
  return {
    from: levels[0]?.date,
    level: levels.at(-1)?.level,
    total: totalReturn(levels),
    yearly: annualisedReturn(levels),
    volatility: annualisedVolatility(levels),
    drawdown: maximumDrawdown(levels)?.depth,
    turnover: yearlyTurnover(index, run, market),
  };
}

/** Over the days on which both have a level. */
export function trackingOf(present: IndexRun, proposed: IndexRun): Tracking {
  const others = new Map(present.closes.map(({ day, level }) => [day, level]));
  const after = levelsOf(proposed).filter(({ date }) => Number(others.get(date)) > 0);
  const before = after.map(({ date }) => ({ date, level: others.get(date)! }));
  const [was, is] = [before, after].map((levels) => annualisedReturn(levels) ?? totalReturn(levels));
  const ratios = after.map(({ date, level }) => ({ date, level: String(Number(level) / Number(others.get(date))) }));
  return { difference: was && is && new Decimal(is).minus(was).toFixed(8), error: annualisedVolatility(ratios) };
}
