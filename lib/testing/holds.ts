import { calculate } from "../engine/calculate";
import type { Market } from "../engine/market/market";
import type { Day } from "../core/time/day";
import { matterOf, type DataQuery } from "../market/checks/data-query";
import { queriesOn, holdingQueries, positionsAfter } from "../market/checks/examine-closes";
import type { Methodology } from "../methodology/schema";

export interface Hold {
  readonly ticker: string;
  readonly day: Day;
  readonly queries: readonly DataQuery[];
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
    const open = queriesOn(index, positions, data).filter((query) => (acceptedOn.get(matterOf(query)) ?? day) === day);
    const queries = holdingQueries(index, positions, data, open);
    for (const query of queries) acceptedOn.set(matterOf(query), day);
    if (queries.length > 0) holds.push({ ticker: index.ticker, day, queries });
  }
  return { closes: closes.length, holds };
}
