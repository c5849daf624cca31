import { Market } from "../../engine/market/market";
import type { Day } from "../../core/time/day";
import { coinAsset, coinSeries, commonFactor, pricePath } from "./coin";
import { coinFacts } from "./coin-facts";
import { crowd } from "./crowd";
import { equities } from "./equities";
import { COIN_EVENTS, LEADER, SCRIPTED_COINS } from "./scripted-coins";
import { ticksOf } from "./ticks";

/** The day on which June's reviews are announced, and so are waiting for approval. */
export const SIMULATED_AS_OF = "2025-06-25" as Day;

/** An invented market that exercises every rule. It is the same on every run and every machine. */
export function simulatedMarket(): Market {
  const common = commonFactor(pricePath(LEADER));
  const coins = [...SCRIPTED_COINS, ...crowd(common)].map((coin) => ({ coin, prices: pricePath(coin, common) }));
  const { prices: shares, ...listed } = equities(common);
  const series = new Map([
    ...coins.map(({ coin, prices }) => [coin.id, coinSeries(coin, prices, COIN_EVENTS)] as const),
    ...shares,
  ]);
  const ticks = ["BTC", "ETH"].map((asset) => ticksOf(asset, series.get(asset)!));
  return new Market(series, {
    ...listed,
    assets: [...coins.map(({ coin }) => coinAsset(coin)), ...listed.assets],
    facts: [...coins.flatMap(({ coin, prices }) => coinFacts(coin, prices)), ...listed.facts],
    events: [...COIN_EVENTS, ...listed.events],
    trades: ticks.flatMap(({ trades }) => trades),
    quotes: ticks.flatMap(({ quotes }) => quotes),
  });
}
