import { Refusal } from "../../core/errors";
import type { Market } from "../../engine/market/market";
import type { Override } from "../../engine/overrides/override";
import { daysBetween, earlier } from "../../core/time/day";
import { utcDay } from "../../core/time/instant";
import { withParents } from "../../engine/series-graph";
import { presentKnowledge } from "../../market/store/knowledge";
import { loadMarket } from "../../market/store/load-market";
import { loadWholeMarket } from "../../market/store/whole-market";
import { findIndex } from "../../methodology/lookup";
import { authorise } from "../../access/roles";
import { reading, type Context, type Scope } from "../../platform/context";
import { toDay } from "../../platform/database/client";
import { offThread } from "../../platform/threads/off-thread";
import { loadIndices, type GovernedIndex } from "../../calculation/indices";
import { levelsOf, type Level } from "../../publication/levels";
import { prepareReplay } from "../../calculation/replay";
import { approvedReviews } from "../reviews/review-kind";

const LONG_DAYS = 730;

async function wholeMarket(scope: Scope, indices: readonly GovernedIndex[]): Promise<Market> {
  const { _max } = await scope.db.close.aggregate({ _max: { day: true } });
  return loadWholeMarket(scope.db, { known: await presentKnowledge(scope), indices, through: toDay(_max.day!) });
}

/** Where an override lies years back, loads those years ahead of the counterfactual that will need them. */
export const prepareCounterfactuals = offThread(
  "lib/governance/overrides/counterfactual.ts",
  "prepareCounterfactuals",
  prepareCounterfactualsHere,
);

async function prepareCounterfactualsHere(context: Context): Promise<void> {
  authorise(context, "read unpublished work");
  const scope = await reading(context);
  const indices = await loadIndices(scope.db);
  const isOld = ({ from }: Override): boolean => daysBetween(from, utcDay(scope.now)) > LONG_DAYS;
  if (indices.some(({ overrides }) => overrides?.some(isOld))) await wholeMarket(scope, indices);
}

export interface Counterfactual {
  readonly ticker: string;
  /** The overrides on the index and on those that it is built on. */
  readonly overrides: readonly string[];
  readonly published: readonly Level[];
  readonly otherwise: readonly Level[];
}

/**
 * What an index would have been with no overrides, or without one. It is replayed from the first day that they bear
 * on, on today's data, and each review that took place is run again by the rules.
 */
export const readCounterfactual = offThread(
  "lib/governance/overrides/counterfactual.ts",
  "readCounterfactual",
  readCounterfactualHere,
);

async function readCounterfactualHere(context: Context, name: string, without?: string): Promise<Counterfactual> {
  authorise(context, "read unpublished work");
  const scope = await reading(context);
  const { db } = scope;
  const all = await loadIndices(db);
  const index = findIndex(all, name);
  const { ticker } = index;
  const [family, published] = [withParents([index], all), await levelsOf(db, ticker)];
  const bearing = family.flatMap(({ overrides = [] }) => overrides);
  const removed = bearing.filter(({ id }) => !without || id === without);
  if (without && removed.length === 0)
    throw new Refusal("not-found", `${without.slice(0, 20)} is not an override that bears on ${ticker}.`);
  const result = { ticker, published, overrides: [...new Set(bearing.map(({ id }) => id))].sort() };

  const through = published.at(-1)?.date;
  const from = through && removed.map((override) => override.from).reduce(earlier, "2200-01-01" as typeof through);
  if (!through || !from || from > through) return { ...result, otherwise: published };

  const indices = family.map((one) => ({
    ...one,
    overrides: one.overrides?.filter((override) => !removed.includes(override)),
  }));
  const replay = await prepareReplay(db, family, from, await approvedReviews(db));
  const market = await (daysBetween(replay.reads.from, through) > LONG_DAYS
    ? wholeMarket(scope, all)
    : loadMarket(db, { known: await presentKnowledge(scope), indices, ...replay.reads, through }));
  const { closes } = replay.run({ indices, market, tickers: [ticker], through, rerunReviews: true }).get(ticker)!;
  const replayed = closes.filter(({ day }) => day >= from).map(({ day, level }) => ({ date: day, level }));
  return { ...result, otherwise: [...published.filter(({ date }) => date < from), ...replayed] };
}
