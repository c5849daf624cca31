import { existsSync } from "node:fs";
import { Refusal } from "../engine/errors";
import type { Market } from "../engine/market/market";
import { withParents } from "../engine/rules";
import { later, type Day } from "../engine/time/day";
import { listMarketFiles, readMarket } from "../market/read/folder";
import { readTextFile } from "../market/read/text-file";
import { readCatalogue } from "../methodology/catalogue";
import { findIndex } from "../methodology/lookup";
import { MAX_METHODOLOGY_BYTES, parseMethodology } from "../methodology/parse";
import type { Methodology } from "../methodology/schema";
import { mappingOf, type MappingOptions } from "./mapping-options";
import { warn } from "./output";

/** The indices that `names` mean (tickers, files or `all`), and those with all that they are built on. */
export function resolveIndices(names: readonly string[]): { wanted: Methodology[]; indices: Methodology[] } {
  const catalogue = readCatalogue();
  const named = [...new Set(names)].flatMap((name) => {
    if (name === "all") return catalogue;
    const isFile = /\.ya?ml$/i.test(name) || (/[/\\.]/.test(name) && existsSync(name));
    return isFile
      ? parseMethodology(readTextFile(name, MAX_METHODOLOGY_BYTES, warn), name)
      : findIndex(catalogue, name);
  });
  const wanted = [...new Set(named)];
  const twin = wanted.find((index) => wanted.some((other) => other !== index && other.ticker === index.ticker));
  if (twin)
    throw new Refusal("invalid-input", `Two of the indices have the ticker ${twin.ticker}. Give one another ticker.`);
  return { wanted, indices: withParents(wanted, catalogue) };
}

export function readFolders(folders: readonly string[], options: MappingOptions = {}): Market {
  return readMarket(listMarketFiles(folders, warn), warn, mappingOf(options));
}

/** The last day with a daily row, a trade or a quote. */
export function lastPriceDay(market: Market): Day {
  const { trades, quotes } = market.records;
  const day = [...trades, ...quotes].reduce(
    (last, { time }) => later(last, time.slice(0, 10) as Day),
    market.lastDay ?? ("" as Day),
  );
  if (!day) throw new Refusal("invalid-input", "The data holds no prices. Expected a file such as prices.csv.");
  return day;
}

export function resolveOne(name: string): { index: Methodology; indices: Methodology[] } {
  if (name === "all")
    throw new Refusal("invalid-input", "This command takes one index: a ticker or a methodology file.");
  const { wanted, indices } = resolveIndices([name]);
  return { index: wanted[0]!, indices };
}
