import { dayFromNumber, dayNumber, daysBetween, type Day } from "../../core/time/day";
import { exp, ln } from "./arithmetic";
import type { Random } from "./random";

const FIRST_DAY = "2012-01-01" as Day;
export const LAST_DAY = "2026-06-30" as Day;
const LENGTH = daysBetween(FIRST_DAY, LAST_DAY) + 1;

/** The logarithm of a value, for each day of the simulation. */
export type Path = Float64Array;
/** Values by date, oldest first. */
export type Anchors = Readonly<Record<string, number>>;

export const positionOf = (day: string): number => daysBetween(FIRST_DAY, day as Day);
export const dayAt = (position: number): Day => dayFromNumber(dayNumber(FIRST_DAY) + position);
export const valueOn = (path: Path, day: string): number => exp(path[positionOf(day)]!);

export function daysFrom(first: string, last: string): Day[] {
  const start = positionOf(first);
  return Array.from({ length: positionOf(last) - start + 1 }, (_, at) => dayAt(start + at));
}

const FLAT: Path = new Float64Array(LENGTH);

/** A random walk that is drawn back to zero over about `memory` days, and now and then has a wild day. */
export function wander(random: Random, dailyMove: number, memory: number): Path {
  let level = 0;
  return FLAT.map(() => (level += dailyMove * random.bell() * (random.chance(0.04) ? 2.5 : 0.85) - level / memory));
}

/** The path of a product of values. */
export function combine(...paths: readonly Path[]): Path {
  const total = FLAT.slice();
  for (const path of paths) for (let at = 0; at < LENGTH; at++) total[at]! += path[at]!;
  return total;
}

/** Multiplies by each factor from its date on. */
export function steps(factors: Anchors): Path {
  return combine(...Object.entries(factors).map(([day, factor]) => FLAT.slice().fill(ln(factor), positionOf(day))));
}

/** `shape`, tilted between the anchors so that it passes through each of them. */
export function through(anchors: Anchors, shape: Path = FLAT): Path {
  const gaps = Object.entries(anchors).map(([day, value]) => {
    const at = positionOf(day);
    return { at, gap: ln(value) - shape[at]! };
  });
  let passed = 0;
  return shape.map((value, at) => {
    if (gaps[passed]?.at === at) passed++;
    const [before, after] = [gaps[passed - 1], gaps[passed]];
    if (!before || !after) return value + (before ?? after)!.gap;
    return value + before.gap + ((after.gap - before.gap) * (at - before.at)) / (after.at - before.at);
  });
}
