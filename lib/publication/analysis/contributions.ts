import { compareText } from "../../core/collections";
import { Refusal } from "../../core/errors";
import type { DecimalText } from "../../core/numbers/decimal";
import { add, compare, divide, FIXED_ZERO, fixedText, parseFixed, round, subtract } from "../../core/numbers/fixed";
import type { Day } from "../../core/time/day";
import type { Methodology } from "../../methodology/schema";
import type { Scope } from "../../platform/context";
import type { PointInTime } from "../../calculation/point-in-time";
import { assetRecords } from "../asset-records";
import type { Level } from "../levels";
import { divisorShifts } from "./divisor-shifts";
import { valuationsOn, weightsIn } from "./valuations";

const PLACES = 8;

export interface Contribution {
  readonly asset: string;
  readonly name: string;
  /** What it added to the level, in index points. */
  readonly points: DecimalText;
  /** Those points, as a fraction of the first level. */
  readonly contribution: DecimalText;
  readonly startWeight?: DecimalText;
  readonly endWeight?: DecimalText;
}

export interface Attribution {
  readonly from: Day;
  readonly to: Day;
  /** Between the published levels. The contributions and `rounding` add up to it exactly. */
  readonly return: DecimalText;
  /** What comes of publishing levels and divisors to a few places. */
  readonly rounding: DecimalText;
  /** Largest first. */
  readonly contributions: readonly Contribution[];
}

/**
 * Splits the return over some levels among the assets. Between two changes of holdings the level is a plain sum of
 * their points, and no change moves it, so the stretches add up with no linking. A reinvested dividend counts for its
 * payer, and a fork or a spin-off for the new line.
 */
export async function contributionsTo(
  scope: Scope,
  index: Methodology,
  levels: readonly Level[],
  known: PointInTime = {},
): Promise<Attribution> {
  const [first, last] = [levels[0]!, levels.at(-1)!];
  const start = parseFixed(first.level);
  if (start.digits === 0n)
    throw new Refusal("invalid-input", `The level on ${first.date} is zero, so there is no return from that day.`);
  const valuations = await valuationsOn(scope.db, index, [first.date, last.date], { ...known, andChanges: true });

  const earned = new Map(
    await divisorShifts(
      scope.db,
      index,
      valuations.map(({ day }) => day),
      known,
    ),
  );
  for (const [at, { atClose }] of valuations.slice(1).entries()) {
    for (const [asset, points] of atClose) earned.set(asset, add(earned.get(asset) ?? FIXED_ZERO, points));
    for (const [asset, points] of valuations[at]!.afterClose)
      earned.set(asset, subtract(earned.get(asset) ?? FIXED_ZERO, points));
  }
  const [startWeights, endWeights] = [weightsIn(valuations[0]!.afterClose), weightsIn(valuations.at(-1)!.atClose)];
  const names = await assetRecords(scope);
  const contributions = [...earned]
    .sort(([a, ofA], [b, ofB]) => compare(ofB, ofA) || compareText(a, b))
    .map(([asset, points]) => ({
      asset,
      name: names.asset(asset).name,
      points: fixedText(round(points, PLACES)),
      contribution: fixedText(divide(points, start, PLACES)),
      startWeight: startWeights.get(asset),
      endWeight: endWeights.get(asset),
    }));
  const total = divide(subtract(parseFixed(last.level), start), start, PLACES);
  const rounding = contributions.reduce((rest, { contribution }) => subtract(rest, parseFixed(contribution)), total);
  return { from: first.date, to: last.date, return: fixedText(total), rounding: fixedText(rounding), contributions };
}
