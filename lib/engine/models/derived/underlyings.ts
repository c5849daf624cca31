import { getOrAdd, groupBy } from "../../../core/collections";
import { sum } from "../../../core/numbers/decimal";
import type { Day } from "../../../core/time/day";
import { majorUnitOf } from "../../market/currencies";
import type { Market } from "../../market/market";
import type { IndexDefinition } from "../../rules";
import type { Holding } from "../holdings/holdings";
import { linesAt } from "../holdings/lines";
import { heldBy } from "../holdings/state";
import type { Level, RunInputs } from "../model";
import type { CurrencyWeights, Underlying } from "./inputs";

/** Of what an index holds after a day's close, at that close's prices. */
function currencyWeights(
  index: IndexDefinition,
  day: Day,
  holdings: readonly Holding[],
  market: Market,
): CurrencyWeights {
  const lines = linesAt(index, { day, holdings, exitPrices: {} }, market);
  const total = sum(lines.map(({ value }) => value));
  const byCurrency = groupBy(lines, ({ asset }) => majorUnitOf(market.asset(asset).currency));
  return Object.fromEntries(
    [...byCurrency].map(([currency, some]) => [
      currency,
      sum(some.map(({ value }) => value))
        .dividedBy(total)
        .toFixed(),
    ]),
  );
}

/**
 * Finds an underlying by name. An index of our own comes first, with the closes that it has published and those of this
 * calculation. Any other name is a series of `levels`.
 */
export function underlyingsIn({ indices, runs, published, market }: RunInputs): (name: string) => Underlying {
  const found = new Map<string, Underlying>();
  const own = new Map<string, { closes: Level[]; taken: number }>();

  function find(name: string): Underlying {
    const [index, given] = [indices.find(({ ticker }) => ticker === name), published?.get(name)];
    if (!index && !given) {
      return { name, closes: market.history("levels", name).map(({ date, level }) => ({ day: date, level })) };
    }
    const closes = [...(given?.closes ?? [])];
    if (index) own.set(name, { closes, taken: 0 });
    const currenciesAfter = (day: Day): CurrencyWeights | undefined => {
      const run = index && runs.get(name)!;
      const holdings =
        run?.state.day === day ? heldBy(run.state) : run?.changes.findLast((change) => change.day <= day)?.holdings;
      return holdings?.length ? currencyWeights(index!, day, holdings, market) : given?.currencies?.get(day);
    };
    return { name, closes, currency: (index ?? given)!.currency, currenciesAfter };
  }

  return (name) => {
    const underlying = getOrAdd(found, name, () => find(name));
    const growing = own.get(name);
    if (growing) {
      const { closes } = runs.get(name)!;
      while (growing.taken < closes.length) growing.closes.push(closes[growing.taken++]!);
    }
    return underlying;
  };
}
