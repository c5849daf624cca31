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
): Close {
  const valuation = valuationOf(position.holdings, quotes, day);
  const value = add(valuation.value, cashIn(dividends, quotes));
  const level = levelOf(value, position.divisor, versionOn(index, day).formula.rounding.level);
  const close = closeAt(day, level, position, valuation, exitPrices);
  if (dividends.length === 0) return close;
  return { ...close, dividends: dividends.map(({ asset, units, amount }) => ({ asset, units, amount })) };
}

/** Calculates one index's closes on days when nothing happens to it, and keeps what holds from each to the next. */
export function plainCalculator(index: IndexDefinition, market: Market): (day: Day, position: Position) => Close {
  let kept: { position: Position; rules: Rules; valuer: Valuer; divisor: Fixed } | undefined;
  return (day, position) => {
    const rules = versionOn(index, day);
    if (
      kept?.position.holdings !== position.holdings ||
      kept.position.divisor !== position.divisor ||
      kept.rules !== rules
    ) {
      const valuer = new Valuer(position.holdings, market, priceTermsOn(index, day));
      kept = { position, rules, valuer, divisor: parseFixed(position.divisor) };
    }
    const valuation = kept.valuer.valueOn(day);
    const level = levelOf(valuation.value, kept.divisor, rules.formula.rounding.level);
    return closeAt(day, level, position, valuation, NO_EXITS);
  };
}
