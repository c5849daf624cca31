import type { IndexRun } from "../../engine/calculate";
import { groupBy } from "../../engine/collections";
import { linesAt } from "../../engine/levels/lines";
import { versionOn } from "../../engine/rules";
import type { Day } from "../../engine/time/day";
import type { Methodology } from "../../methodology/schema";
import { checkForClose } from "./checks";
import type { Doubt } from "./doubt";
import { lookAt, type MarketData } from "./look";

const DOMINANT_BASIS_POINTS = 2000;

export interface Examination {
  readonly doubts: readonly Doubt[];
  /** The first day that must not be closed, and the doubts that say so. No later day was looked at. */
  readonly hold?: { readonly day: Day; readonly doubts: readonly Doubt[] };
}

/** Checks what an index holds at each close after a day, and what it takes on there at that close's prices. */
export function examineCloses(
  index: Methodology,
  run: IndexRun,
  after: Day,
  data: MarketData,
  isAccepted: (doubt: Doubt) => boolean,
): Examination {
  // A back-cast is not a day's work.
  const positions = [...run.closes, ...run.changes].filter(({ day }) => day > after && day >= index.base.date);
  const doubts: Doubt[] = [];
  for (const [day, ofDay] of [...groupBy(positions, (position) => position.day)].sort(([a], [b]) => (a < b ? -1 : 1))) {
    const assets = new Set(ofDay.flatMap(({ holdings }) => holdings.map(({ asset }) => asset)));
    const own = [...assets].flatMap((asset) => checkForClose(lookAt(index, data, asset, day)));
    doubts.push(...own);
    const grave = own.filter((doubt) => doubt.stake && !isAccepted(doubt));
    if (grave.length === 0) continue;

    const lines = ofDay.flatMap(({ holdings }) => linesAt(index, { day, holdings, exitPrices: {} }, data.market));
    const { significant, material } = versionOn(index, day).policy.discretion;
    const least = {
      significant: significant.basisPoints,
      material: material.basisPoints,
      dominant: DOMINANT_BASIS_POINTS,
    };
    const serious = grave.filter(({ asset, stake }) => {
      const weight = Math.max(...lines.map((line) => (line.asset === asset ? Number(line.weight) : 0)));
      return stake && weight * stake.share * 10_000 >= Number(least[stake.from]);
    });
    if (serious.length > 0) return { doubts, hold: { day, doubts: serious } };
  }
  return { doubts };
}
