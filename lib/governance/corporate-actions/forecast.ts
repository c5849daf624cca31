import type { DueClose } from "../../calculation/calculate-closes";
import { isDeletion, isDemerger } from "../../engine/actions/terms";
import type { Decisions, IndexRun, IndexState } from "../../engine/calculate";
import { getOrAdd } from "../../core/collections";
import { Refusal } from "../../core/errors";
import type { Market } from "../../engine/market/market";
import { heldBy } from "../../engine/models/holdings/state";
import { marketFor } from "../../engine/overrides/overridden-market";
import { addDays, earlier, type Day } from "../../core/time/day";
import { utcDay } from "../../core/time/instant";
import { reviewsOf } from "../../engine/review/review";
import { presentKnowledge } from "../../market/store/knowledge";
import { loadMarket } from "../../market/store/load-market";
import type { Methodology } from "../../methodology/schema";
import type { Scope } from "../../platform/context";
import { hashOf } from "../../platform/hash";
import { loadIndexStates, type StoredIndexState } from "../../calculation/index-state";
import { loadIndices, type GovernedIndex } from "../../calculation/indices";
import { remembering } from "../../platform/remember";
import { resumeIndex } from "../../calculation/resume";
import { mayHold } from "./may-hold";

/** Where the indices stand. */
export interface StartingState {
  readonly indices: readonly GovernedIndex[];
  readonly indexStates: ReadonlyMap<string, StoredIndexState>;
}

export async function loadStartingState({ db }: Scope): Promise<StartingState> {
  return { indices: await loadIndices(db), indexStates: await loadIndexStates(db) };
}

/** Names all that a look ahead depends on. A sandbox learns of data without a batch, as its days and closes pass. */
async function editionOf(scope: Scope, { indexStates }: StartingState): Promise<unknown[]> {
  const days = [...indexStates].map(([ticker, { state }]) => ticker + state.day).sort();
  return [(await presentKnowledge(scope)).batch, utcDay(scope.now), hashOf(days)];
}

const markets = remembering<Market>(1);

/** The market from the last closes on. Beyond today, the latest prices stand. */
export async function latestMarket(scope: Scope, outset: StartingState): Promise<Market> {
  const { indices, indexStates } = outset;
  const through = addDays(utcDay(scope.now), 1);
  const from = [...indexStates.values()].map(({ state }) => state.day).reduce(earlier, through);
  return markets(scope.db, await editionOf(scope, outset), async () =>
    loadMarket(scope.db, { known: await presentKnowledge(scope), indices, from, through }),
  );
}

/** The indices' future at the latest prices, with the events on record and some approved reviews. */
export interface Forecast {
  readonly market: Market;
  /** Carries an index on, in this market or a variant of it. */
  run(resumption: DueClose & { market?: Market }): IndexRun | Refusal;
  /** Where an index will stand after a day. However many events ask, the days up to theirs are calculated once. */
  stateAfter(index: Methodology, day: Day): IndexState | Refusal;
}

const forecasts = remembering<Forecast>(3);

export async function loadForecast(
  scope: Scope,
  outset: StartingState,
  approved: Decisions["approved"],
): Promise<Forecast> {
  return forecasts(scope.db, [...(await editionOf(scope, outset)), hashOf(approved)], async () => {
    const market = await latestMarket(scope, outset);
    const states = new Map<string, IndexState[]>();
    const run: Forecast["run"] = ({ index, state, ...rest }) => {
      try {
        return resumeIndex(index, state, { market, ...rest, indices: outset.indices, approved });
      } catch (error) {
        if (error instanceof Refusal) return error;
        throw error;
      }
    };
    return {
      market,
      run,
      stateAfter(index, day) {
        const reached = getOrAdd(states, index.ticker, () => [outset.indexStates.get(index.ticker)!.state]);
        const state = reached.reduce((best, one) => (one.day <= day && one.day > best.day ? one : best));
        if (state.day >= day) return state;
        const result = run({ index, state, through: day });
        if (result instanceof Refusal) return result;
        reached.push(result.state);
        return result.state;
      },
    };
  });
}

/** What an index takes on between reviews. */
export interface Ahead {
  /** What it holds after each day on which an asset may join. */
  readonly positions: readonly { readonly day: Day; readonly assets: readonly string[] }[];
  /** From this day on it cannot be calculated, and may or may not hold these assets. */
  readonly failure?: { readonly day: Day; readonly assets: ReadonlySet<string>; readonly cause: string };
}

/** By ticker, what the events in `names` and the `approved` reviews will bring into each index. */
export async function holdingsAhead(
  scope: Scope,
  outset: StartingState,
  { names, approved }: { names: Market; approved: Decisions["approved"] },
): Promise<Map<string, Ahead>> {
  const ahead = new Map<string, Ahead>();
  let forecast: Forecast | undefined;
  for (const index of outset.indices) {
    const state = outset.indexStates.get(index.ticker)?.state;
    if (!state?.book) continue;
    const joinings = marketFor(index, names).records.events.filter(
      (event) => event.date > state.day && (isDeletion(event) || isDemerger(event)),
    );
    const last = joinings
      .map(({ date }) => date)
      .sort()
      .at(-1);
    if (!last) continue;
    const reviews = reviewsOf(index, approved);
    const assets = mayHold(state, last, reviews, joinings);
    const days = new Set(joinings.flatMap(({ asset, date }) => (assets.has(asset) ? date : [])).sort());

    const positions: Ahead["positions"][number][] = [];
    let failure: Ahead["failure"];
    for (const day of days) {
      const after = (forecast ??= await loadForecast(scope, outset, approved)).stateAfter(index, day);
      if (after instanceof Refusal) {
        failure = { day, assets, cause: after.message };
        break;
      }
      positions.push({ day, assets: heldBy(after).map(({ asset }) => asset) });
    }
    ahead.set(index.ticker, { positions, failure });
  }
  return ahead;
}
