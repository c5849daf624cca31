import { Decimal, type DecimalText } from "../core/numbers/decimal";
import { daysBetween, weekday, type Day } from "../core/time/day";

// These describe a series and decide nothing, so floats will do. Each takes levels oldest first, and gives a fraction.

type Levels = readonly { readonly date: Day; readonly level: DecimalText }[];

const PLACES = 8;
const YEAR_DAYS = 365.25;
const CLOSES_A_YEAR = { everyDay: 365, weekdays: 252 };

const asText = (fraction: number): DecimalText => new Decimal(fraction).toDecimalPlaces(PLACES).toFixed(PLACES);

/** From the first level to the last. Absent with fewer than two, or from a level of zero. */
export function totalReturn(levels: Levels): DecimalText | undefined {
  const [first, last] = [levels[0], levels.at(-1)];
  if (!first || !last || first === last || new Decimal(first.level).isZero()) return undefined;
  return new Decimal(last.level).dividedBy(first.level).minus(1).toDecimalPlaces(PLACES).toFixed(PLACES);
}

/** The return a year, compounded. Absent for less than a year, which it would only magnify. */
export function annualisedReturn(levels: Levels): DecimalText | undefined {
  if (totalReturn(levels) === undefined) return undefined;
  const [first, last] = [levels[0]!, levels.at(-1)!];
  const days = daysBetween(first.date, last.date);
  if (days < 365) return undefined;
  // One year is not quite an average one, and its return needs no annualising.
  return days <= 366
    ? totalReturn(levels)
    : asText((Number(last.level) / Number(first.level)) ** (YEAR_DAYS / days) - 1);
}

/**
 * The sample standard deviation of the logarithmic returns from close to close, times the square root of 365 for a
 * series with weekends, and of 252 for one without. Absent with fewer than two returns.
 */
export function annualisedVolatility(levels: Levels): DecimalText | undefined {
  const values = levels.map(({ level }) => Number(level));
  const moves = values
    .slice(1)
    .map((value, at) => Math.log(value / values[at]!))
    .filter(Number.isFinite);
  if (moves.length < 2) return undefined;
  const mean = moves.reduce((total, move) => total + move, 0) / moves.length;
  const variance = moves.reduce((total, move) => total + (move - mean) ** 2, 0) / (moves.length - 1);
  const closes = levels.some(({ date }) => weekday(date) > 5) ? CLOSES_A_YEAR.everyDay : CLOSES_A_YEAR.weekdays;
  return asText(Math.sqrt(variance * closes));
}

/** How far each level stands below the highest one so far: zero or less. */
export function drawdowns(levels: Levels): number[] {
  let high = 0;
  return levels.map(({ level }) => {
    high = Math.max(high, Number(level));
    return high > 0 ? Number(level) / high - 1 : 0;
  });
}

export interface Drawdown {
  /** Zero or less. */
  readonly depth: DecimalText;
  readonly peak: Day;
  readonly trough: Day;
  /** The first close back at the peak, if there has been one. */
  readonly recovered?: Day;
}

/** The deepest fall from a close to a later one. Absent with fewer than two levels. */
export function maximumDrawdown(levels: Levels): Drawdown | undefined {
  if (levels.length < 2) return undefined;
  const falls = drawdowns(levels);
  const trough = falls.reduce((deepest, fall, at) => (fall < falls[deepest]! ? at : deepest), 0);
  return {
    depth: asText(falls[trough]!),
    peak: levels[falls.lastIndexOf(0, trough)]!.date,
    trough: levels[trough]!.date,
    recovered: levels[falls.indexOf(0, trough)]?.date,
  };
}
