import type { IndexRun } from "../../engine/calculate";
import { Refusal } from "../../core/errors";
import { linesAt } from "../../engine/models/holdings/lines";
import type { Market } from "../../engine/market/market";
import { basisPoints, Decimal, type DecimalText } from "../../core/numbers/decimal";
import { addDays, earlier, later, type Day } from "../../core/time/day";
import type { GovernedIndex } from "../../calculation/indices";
import { prepareReplay } from "../../calculation/replay";
import { heldBy } from "../../engine/models/holdings/state";
import { mainTickerOf } from "../../engine/rules";
import { withParents } from "../../engine/series-graph";
import { approvedReviews } from "../reviews/review-kind";
import { shiftBetween, type Shift } from "./shift";
import { varied, type Trial } from "./trial";

// An event dated on a holiday shows at the next close.
export const SETTLING_DAYS = 4;

export interface EffectOnCloses {
  /** At the close that moves most. A day still to come is calculated at the latest prices. */
  readonly level?: {
    readonly day: Day;
    readonly without: DecimalText;
    readonly with: DecimalText;
    readonly basisPoints: DecimalText;
    readonly isPublished: boolean;
  };
  readonly holdings?: Shift;
  readonly warnings?: readonly string[];
  /** What it changes could not be calculated, and a warning says why. */
  readonly isUnmeasured?: true;
}

/** Each close at which two runs differ, in order. */
export function levelsApart(without: IndexRun, withIt: IndexRun, closed: Day): NonNullable<EffectOnCloses["level"]>[] {
  return withIt.closes.flatMap(({ day, level: calculated }, at) => {
    const plain = without.closes[at]?.level;
    return plain && plain !== calculated
      ? {
          day,
          without: plain,
          with: calculated,
          basisPoints: basisPoints(plain, calculated),
          isPublished: day <= closed,
        }
      : [];
  });
}

export function compareRuns(
  index: GovernedIndex,
  without: IndexRun,
  withIt: IndexRun,
  market: Market,
  closed: Day,
): EffectOnCloses {
  const [level] = levelsApart(without, withIt, closed).sort((a, b) =>
    new Decimal(b.basisPoints).abs().comparedTo(new Decimal(a.basisPoints).abs()),
  );
  const lines = ({ state }: IndexRun): ReturnType<typeof linesAt> =>
    linesAt(index, { day: state.day, holdings: heldBy(state), exitPrices: {} }, market);
  return { level, holdings: shiftBetween(lines(without), lines(withIt)) };
}

/** Says which days the closes in scope need, and compares them once it is given the market of those days. */
export async function planCloses(
  trial: Trial,
): Promise<{ from: Day; through: Day; run(market: Market): Map<string, EffectOnCloses> }> {
  const { scope, override, all, closedOf } = trial;
  const own = trial.reached.filter((index) => trial.tickers.includes(mainTickerOf(index)));
  const tickers = own.map(({ ticker }) => ticker);
  const soonest = addDays(override.from, override.kind === "event" ? SETTLING_DAYS : 0);
  const through = earlier(addDays(override.through, SETTLING_DAYS), tickers.map(closedOf).reduce(later, soonest));
  const replay = await prepareReplay(scope.db, withParents(own, all), override.from, await approvedReviews(scope.db));
  return {
    from: replay.reads.from,
    through,
    run(market) {
      const withIt = replay.run({ indices: varied(trial, override), market, tickers, through });
      const effects = own.map((index): [string, EffectOnCloses] => {
        const { ticker } = index;
        try {
          const without = replay.run({ indices: all, market, tickers: [ticker], through }).get(ticker)!;
          return [ticker, compareRuns(index, without, withIt.get(ticker)!, market, closedOf(ticker))];
        } catch (error) {
          if (!(error instanceof Refusal)) throw error;
          // It may be the very thing that lets a held index go on.
          const warnings = [`Without it there is no level to compare with. ${error.message}`];
          return [ticker, { warnings, isUnmeasured: true }];
        }
      });
      return new Map(effects);
    },
  };
}
