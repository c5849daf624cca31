import { deepStrictEqual } from "node:assert";
import { realTimePositionOf, tickLevels, type LivePrice } from "../../lib/engine/models/holdings/real-time";
import { FIXED_ONE, parseFixed } from "../../lib/core/numbers/fixed";
import type { Instant } from "../../lib/core/time/instant";
import { saveLevels } from "../../lib/operations/real-time/tick";
import { ms, withinBudget, type Figure } from "../figure";
import { race } from "../measure";
import { forgetPlain, plain, plainLevel } from "../plain-sums";
import type { Stage } from "../stage";

const [INDICES, CONSTITUENTS, ASSETS] = [10_000, 100, 1000];
const DIVISOR = "1234567.890123";
const NOW = Date.parse("2025-06-30T12:00Z") as Instant;

const priceOf = (asset: number): string => (50_000 / (1 + asset) ** 1.7).toFixed(8);
const holdings = Array.from({ length: ASSETS }, (_, asset) => ({
  asset: String(asset),
  quantity: String(19_000_000 * (1 + asset) + asset),
  capFactor: `0.${String(7n ** BigInt(30 + asset)).slice(0, 18)}`,
}));

/** From the assets' latest prices to every level stored. */
export default async function tick(stage: Stage): Promise<Figure[]> {
  const { db } = await stage.database();
  const board = { places: 18 };
  const live = new Map(holdings.map(({ asset }, at) => [asset, { price: parseFixed(priceOf(at)), at: NOW }]));
  const books = Array.from({ length: INDICES }, (_, index) => ({
    divisor: DIVISOR,
    holdings: Array.from({ length: CONSTITUENTS }, (_, line) => holdings[(index + line * (1 + (index % 9))) % ASSETS]!),
  }));
  const positions = books.map((one) => realTimePositionOf(one, () => ({ price: FIXED_ONE, fx: FIXED_ONE }), board, 2));
  const terms = holdings.map(
    ({ quantity, capFactor }, at) => [plain(priceOf(at)), plain(quantity), plain(capFactor)] as const,
  );
  const sums = books.map((one) => ({
    terms: one.holdings.map(({ asset }) => terms[Number(asset)]!),
    divisor: plain(DIVISOR),
    places: 2,
  }));
  forgetPlain();

  const levels = (): ReturnType<typeof tickLevels> =>
    tickLevels(positions, (_, asset): LivePrice | undefined => live.get(asset), NOW);
  let expected: string[] = [];
  const { bare } = await race(1, { bare: () => (expected = sums.map(plainLevel)) });
  deepStrictEqual(
    levels().map(({ level }) => level),
    expected,
  );

  const { own, stored } = await race(5, {
    own: levels,
    stored: () =>
      saveLevels(
        db,
        { at: NOW, simulated: true },
        levels().map((one, at) => ({ ...one, ticker: `I${at}` })),
      ),
  });
  return [
    withinBudget("tick of 10,000 indices of 100, stored", ms(stored), 1000),
    { name: "tick, the sums alone", measured: ms(own), baseline: { name: "the same in decimal.js", ...ms(bare) } },
  ];
}
