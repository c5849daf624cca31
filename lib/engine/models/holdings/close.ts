import type { Market } from "../../market/market";
import type { DecimalText } from "../../../core/numbers/decimal";
import { add, parseFixed, type Fixed } from "../../../core/numbers/fixed";
import { priceTermsOn, versionOn, type IndexDefinition, type Rules } from "../../rules";
import type { Day } from "../../../core/time/day";
import { Valuer, valuationOf, type Valuation } from "./valuer";
import type { Dividend, Holding, Position } from "./holdings";
import { cashIn, levelOf, type Quotes } from "./valuation";

export interface Close {
  readonly day: Day;
  readonly level: DecimalText;
  readonly divisor: DecimalText;
  /** What the level was made from: after the day's forks and corporate actions, before what follows the close. */
  readonly holdings: readonly Holding[];
  /** Constituents valued at an earlier day's price, or at none. */
  readonly stale: readonly string[];
  /** Prices decided for constituents that leave after this close. */
  readonly exitPrices: Readonly<Record<string, DecimalText>>;
  /** How many constituents' daily rows stand in for a price from trades or quotes, if any do. */
  readonly standIns?: number;
  /** The cash that the level counts beside the holdings, if there is any. */
  readonly dividends?: readonly Dividend[];
}

export interface DayInputs {
  readonly index: IndexDefinition;
  readonly market: Market;
  readonly day: Day;
}

export function hasClose({ index, market, day }: DayInputs): boolean {
  return market.calendar(versionOn(index, day).close.calendar).isBusinessDay(day);
}

function closeAt(
  day: Day,
  level: DecimalText,
  { holdings, divisor }: Position,
  { stale, standIns }: Valuation,
  exitPrices: Close["exitPrices"],
): Close {
  return standIns > 0
    ? { day, level, divisor, holdings, stale, exitPrices, standIns }
    : { day, level, divisor, holdings, stale, exitPrices };
}

const NO_EXITS = {};

export function strike(
  { index, day }: DayInputs,
  position: Position,
  quotes: Quotes,
  exitPrices: Close["exitPrices"] = NO_EXITS,
  dividends: readonly Dividend[] = [],
  valuation = valuationOf(position.holdings, quotes, day),
): Close {
  const value = add(valuation.value, cashIn(dividends, quotes));
  const level = levelOf(value, position.divisor, versionOn(index, day).formula.rounding.level);
  const close = closeAt(day, level, position, valuation, exitPrices);
  if (dividends.length === 0) return close;
  return { ...close, dividends: dividends.map(({ asset, units, amount }) => ({ asset, units, amount })) };
}

export type DailyValuer = (day: Day, holdings: readonly Holding[]) => Valuation;

/** Values one index's holdings by the fast sum, which it keeps for as long as they stay. */
export function dailyValuer(index: IndexDefinition, market: Market): DailyValuer {
  let kept: { holdings: readonly Holding[]; rules: Rules; valuer: Valuer } | undefined;
  return (day, holdings) => {
    const rules = versionOn(index, day);
    if (kept?.holdings !== holdings || kept.rules !== rules)
      kept = { holdings, rules, valuer: new Valuer(holdings, market, priceTermsOn(index, day)) };
    return kept.valuer.valueOn(day);
  };
}

/** Calculates one index's closes on days when nothing happens to it. */
export function plainCalculator(
  index: IndexDefinition,
  market: Market,
  valueOn = dailyValuer(index, market),
): (day: Day, position: Position) => Close {
  let divisor: readonly [DecimalText, Fixed] | undefined;
  return (day, position) => {
    if (divisor?.[0] !== position.divisor) divisor = [position.divisor, parseFixed(position.divisor)];
    const valuation = valueOn(day, position.holdings);
    const level = levelOf(valuation.value, divisor[1], versionOn(index, day).formula.rounding.level);
    return closeAt(day, level, position, valuation, NO_EXITS);
  };
}
