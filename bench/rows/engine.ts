import { deepStrictEqual } from "node:assert";
import { readFolders } from "../../lib/cli/inputs";
import { holdingsCloses } from "../../lib/engine/models/holdings/state";
import { lastPriceDay } from "../../lib/library/data-ends";
import { calculate, type IndexRun } from "../../lib/engine/calculate";
import { plainCalculator } from "../../lib/engine/models/holdings/close";
import { quotesOn } from "../../lib/engine/models/holdings/valuation";
import type { Market } from "../../lib/engine/market/market";
import { fixedText, multiply } from "../../lib/core/numbers/fixed";
import { priceTermsOn, versionOn, type IndexDefinition } from "../../lib/engine/rules";
import { readCatalogue } from "../../lib/methodology/catalogue";
import { ms, type Figure } from "../figure";
import { race } from "../measure";
import { forgetPlain, plain, plainLevel, type PlainSum } from "../plain-sums";
import type { Stage } from "../stage";

/** The closes that are a sum at the day's prices: all but those with a decided exit price. */
const summed = (run: IndexRun): ReturnType<typeof holdingsCloses> =>
  holdingsCloses(run).filter(({ exitPrices }) => Object.keys(exitPrices).length === 0);

function plainSums(index: IndexDefinition, run: IndexRun, market: Market): PlainSum[] {
  return summed(run).map(({ day, holdings, divisor }) => {
    const quotes = quotesOn(market, day, priceTermsOn(index, day));
    const terms = holdings.map(({ asset, quantity, capFactor }) => {
      const { price, fx } = quotes(asset);
      return [plain(fixedText(multiply(price, fx))), plain(quantity), plain(capFactor)] as const;
    });
    return { terms, divisor: plain(divisor), places: versionOn(index, day).formula.rounding.level };
  });
}

/** The catalogue's levels on a market that is in memory. */
export default async function engine({ data }: Stage): Promise<Figure[]> {
  const [indices, market] = [readCatalogue(), readFolders([data])];
  const through = lastPriceDay(market);
  const runs = calculate({ indices, market, through });
  const histories = indices.map((index) => ({ index, closes: summed(runs.get(index.ticker)!) }));
  const sums = indices.flatMap((index) => plainSums(index, runs.get(index.ticker)!, market));
  forgetPlain();

  const ownLevels = (): string[] =>
    histories.flatMap(({ index, closes }) => {
      const strike = plainCalculator(index, market);
      return closes.map((close) => strike(close.day, close).level);
    });
  deepStrictEqual(ownLevels(), sums.map(plainLevel));

  const times = await race(3, { own: ownLevels, bare: () => sums.map(plainLevel) });
  const terms = sums.splice(0).reduce((count, sum) => count + sum.terms.length, 0);
  const { whole } = await race(3, { whole: () => calculate({ indices, market, through }) });
  const baseline = { name: `${terms.toLocaleString("en")} terms in decimal.js`, ...ms(times.bare) };
  return [
    { name: "engine, the levels' sums", measured: ms(times.own), baseline, atMost: 1 / 15 },
    { name: "engine, with all reviews and rebalances", measured: ms(whole), baseline },
  ];
}
