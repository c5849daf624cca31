import { calculate } from "../engine/calculate";
import type { Market } from "../engine/market/market";
import type { Day } from "../core/time/day";
import { matterOf, type Doubt } from "../market/checks/doubt";
import { doubtsOn, holdingDoubts, positionsAfter } from "../market/checks/examine-closes";
import type { Methodology } from "../methodology/schema";

export interface Hold {
  readonly ticker: string;
  readonly day: Day;
  readonly doubts: readonly Doubt[];
}

/** The closes after a day that the checks would have held, had each gone out live and each hold been accepted. */
export function holdsIn(
  market: Market,
  indices: readonly Methodology[],
  after: Day,
  through = market.lastDay!,
): { closes: number; holds: Hold[] } {
  const [runs, data] = [calculate({ indices, market, through }), { market, sourced: new Map() }];
  const closes = indices
    .flatMap((index) => positionsAfter(index, runs.get(index.ticker)!, after).map((one) => ({ index, ...one })))
    .sort((a, b) => a.day.localeCompare(b.day));
  const acceptedOn = new Map<string, Day>();
  const holds: Hold[] = [];
  for (const { index, ...positions } of closes) {
    const { day } = positions;
    const open = doubtsOn(index, positions, data).filter((doubt) => (acceptedOn.get(matterOf(doubt)) ?? day) === day);
    const doubts = holdingDoubts(index, positions, data, open);
    for (const doubt of doubts) acceptedOn.set(matterOf(doubt), day);
    if (doubts.length > 0) holds.push({ ticker: index.ticker, day, doubts });
  }
  return { closes: closes.length, holds };
}
