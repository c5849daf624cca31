import type { IndexRun } from "../../engine/calculate";
import { groupBy } from "../../core/collections";
import type { Close } from "../../engine/models/holdings/close";
import type { Holding } from "../../engine/models/holdings/holdings";
import { linesAt } from "../../engine/models/holdings/lines";
import { majorUnitOf, ratesNeeded } from "../../engine/market/currencies";
import { holdingsCloses } from "../../engine/models/holdings/state";
import { versionOn } from "../../engine/rules";
import { addDays, type Day } from "../../core/time/day";
import type { Methodology } from "../../methodology/schema";
import { checkForClose } from "./checks";
import { isAboutRate, sizeOf, type DataQuery, type Examination } from "./data-query";
import { lookAt, LOOKBACK_DAYS, type Look, type MarketData } from "./look";
import { numberIn } from "../../engine/actions/contradictions/price-move";
import { NO_PEERS, peersAmong } from "./peers";
import { priceJump } from "./price-jump";
import { checkRate } from "./rates";
import { thresholdsOn } from "./thresholds";
import { weigh } from "./weigh";

// Half of what the checks load, which leaves room for the close before.
const ENTRANT_DAYS = LOOKBACK_DAYS / 2;

/** What an index holds on one day: at its close, and after each change that is made at that close's prices. */
export interface Positions {
  readonly day: Day;
  readonly holdings: readonly (readonly Holding[])[];
}

const valuedIn = ({ closes, changes }: IndexRun): Pick<Close, "day" | "holdings">[] => [
  ...holdingsCloses({ closes }),
  ...changes.filter(({ timing }) => timing === "close"),
];

/** Every asset whose price some runs have used. */
export function assetsHeldIn(runs: readonly IndexRun[]): string[] {
  const assets = new Set<string>();
  for (const holdings of new Set(runs.flatMap(valuedIn).map((position) => position.holdings))) {
    for (const { asset } of holdings) assets.add(asset);
  }
  return [...assets];
}

/** Oldest first. A back-cast is not a day's work. */
export function positionsAfter(index: Methodology, run: IndexRun, after: Day): Positions[] {
  const byDay = groupBy(
    valuedIn(run).filter(({ day }) => day > after && day >= index.base.date),
    ({ day }) => day,
  );
  return [...byDay]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([day, ofDay]) => ({ day, holdings: ofDay.map(({ holdings }) => holdings) }));
}

const ratesOf = ({ currency }: Methodology, { market }: MarketData, asset: string): string[] =>
  ratesNeeded(market.asset(asset).currency, currency).map(majorUnitOf);

/** Nothing watched an entrant's price before it joined, so an unlikely step that it has not taken back counts now. */
function lastingSteps(
  index: Methodology,
  data: MarketData,
  { asset, day, lastPrice, priceThresholds }: Look,
): DataQuery[] {
  return Array.from({ length: ENTRANT_DAYS }, (_, back) => addDays(day, -back - 1)).flatMap((on) => {
    const look = lookAt(index, data, asset, on);
    if (!look.price || !lastPrice || look.isDecided("price")) return [];
    const isLasting = sizeOf(numberIn(lastPrice) / numberIn(look.price.before)) >= priceThresholds.unlikely;
    const query = isLasting ? priceJump(look, NO_PEERS) : undefined;
    return query?.stake?.from === "significant" ? query : [];
  });
}

/** Checks the prices and rates of one day's positions. */
export function queriesOn(index: Methodology, { day, holdings }: Positions, data: MarketData): DataQuery[] {
  const assets = [...new Set(holdings.flat().map(({ asset }) => asset))];
  const looks = assets.map((asset) => lookAt(index, data, asset, day));
  const ofPrices = [...groupBy(looks, ({ isListed }) => isListed).values()].flatMap((alike) => {
    const peers = peersAmong(alike);
    return alike.flatMap((look) => checkForClose(look, peers));
  });
  const entrants = looks.slice(holdings[0]!.length).filter((look) => !look.isDecided("price"));
  const currencies = new Set(assets.flatMap((asset) => ratesOf(index, data, asset)));
  return [
    ...ofPrices,
    ...entrants.flatMap((look) => lastingSteps(index, data, look)),
    ...[...currencies].flatMap((currency) => checkRate(index, data, currency, day)),
  ];
}

/** Those of a day's queries that are too much to publish unseen. */
export function holdingQueries(
  index: Methodology,
  { day, holdings: positions }: Positions,
  data: MarketData,
  queries: readonly DataQuery[],
): DataQuery[] {
  const grave = queries.filter(({ stake }) => stake);
  if (grave.length === 0) return [];
  const { significant, material } = versionOn(index, day).policy.discretion;
  const { missingWeight } = thresholdsOn(index, day);
  const basisPoints = {
    significant: significant.basisPoints.toNumber(),
    material: material.basisPoints.toNumber(),
  };
  const holding = positions.flatMap((holdings) => {
    const [ofAsset, ofRate] = [new Map<string, number>(), new Map<string, number>()];
    for (const { asset, weight } of linesAt(index, { day, holdings, exitPrices: {} }, data.market)) {
      ofAsset.set(asset, Number(weight));
      for (const code of ratesOf(index, data, asset)) ofRate.set(code, (ofRate.get(code) ?? 0) + Number(weight));
    }
    const weightOf = (query: DataQuery): number => (isAboutRate(query) ? ofRate : ofAsset).get(query.asset) ?? 0;
    return weigh(grave, weightOf, { basisPoints, missingWeight });
  });
  return [...new Set(holding)];
}

/** Checks what an index holds at each close after a day, and what it takes on there at that close's prices. */
export function examineCloses(
  index: Methodology,
  run: IndexRun,
  after: Day,
  data: MarketData,
  isAccepted: (query: DataQuery) => boolean,
): Examination {
  const queries: DataQuery[] = [];
  for (const positions of positionsAfter(index, run, after)) {
    const own = queriesOn(index, positions, data).filter((query) => !isAccepted(query));
    queries.push(...own);
    const holding = holdingQueries(index, positions, data, own);
    if (holding.length > 0) return { queries, hold: { day: positions.day, queries: holding } };
  }
  return { queries };
}
