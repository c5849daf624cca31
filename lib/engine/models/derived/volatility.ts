import { getOrAdd } from "../../../core/collections";
import { Refusal } from "../../../core/errors";
import { Decimal, ONE, sum, type DecimalText } from "../../../core/numbers/decimal";
import type { Day } from "../../../core/time/day";
import type { Level } from "../model";
import { closesThrough, type Underlying } from "./inputs";

const CLOSES_A_YEAR = 252;

/** One variance for each decay, as of one of the underlying's closes. */
export interface Variances {
  readonly through: Day;
  readonly values: readonly DecimalText[];
}

interface Estimator {
  readonly days?: readonly number[];
  readonly decay?: readonly Decimal[];
  readonly lag: number;
}

// A window reads each logarithm again at every close, and one takes as long as all the rest of a close.
const squares = new WeakMap<Level, Map<DecimalText, Decimal>>();

function squaredLogGrowth({ name, closes }: Underlying, at: number): Decimal {
  const [before, close] = [closes[at - 1]!, closes[at]!];
  return getOrAdd(
    getOrAdd(squares, close, () => new Map()),
    before.level,
    () => {
      const logarithm = Decimal.div(close.level, before.level).ln();
      if (logarithm.isFinite()) return logarithm.times(logarithm);
      throw new Refusal("invalid-input", `${name} stands at zero on ${close.day}, so it has no volatility.`);
    },
  );
}

/** The largest of the annualised volatilities that the estimator asks for. A decay goes on from `kept`. */
export function realisedVolatility(
  underlying: Underlying,
  day: Day,
  { days, decay = [], lag }: Estimator,
  kept?: Variances,
): { volatility: Decimal; variances?: Variances } {
  const last = closesThrough(underlying, day) - 1 - lag;
  const needed = days ? Math.max(...days) : kept ? 0 : 1;
  if (last < needed) {
    throw new Refusal(
      "invalid-input",
      `Its volatility takes ${needed + lag + 1} levels of ${underlying.name} by that day, and there are ${last + lag + 1}. Give more history, or a later base date.`,
    );
  }
  const annualised = (variances: Decimal[]): Decimal =>
    Decimal.max(...variances)
      .times(CLOSES_A_YEAR)
      .sqrt();
  if (days) {
    const meanOver = (count: number): Decimal =>
      sum(Array.from({ length: count }, (_, back) => squaredLogGrowth(underlying, last - back))).dividedBy(count);
    return { volatility: annualised(days.map(meanOver)) };
  }

  let values = kept?.values.map((value) => new Decimal(value)) ?? decay.map(() => squaredLogGrowth(underlying, 1));
  for (let at = kept ? closesThrough(underlying, kept.through) : 2; at <= last; at++) {
    const square = squaredLogGrowth(underlying, at);
    values = values.map((value, place) => value.times(decay[place]!).plus(ONE.minus(decay[place]!).times(square)));
  }
  const variances = { through: underlying.closes[last]!.day, values: values.map((value) => value.toFixed()) };
  return { volatility: annualised(values), variances };
}
