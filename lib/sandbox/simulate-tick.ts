import { getOrAdd } from "../core/collections";
import type { LivePrice } from "../engine/models/holdings/real-time";
import { multiply } from "../core/numbers/fixed";
import type { RealTimePositions, PriceBoard } from "../operations/real-time/positions";
import { lastTickTime, tick, type Prices } from "../operations/real-time/tick";
import type { Context } from "../platform/context";
import { Random } from "./market/random";

/** Each wave's period in minutes, and its height. */
const WAVES = [
  [170, 0.004],
  [23, 0.0015],
  [3.1, 0.0005],
] as const;
const PLACES = 8;

/** How far an asset has wandered from its last close. It depends on nothing but its name and the time. */
function drift(asset: string, at: number): number {
  const own = new Random(`${asset} real time`);
  const waves = WAVES.map(([minutes, height]) => height * Math.sin(2 * Math.PI * (at / 60_000 / minutes + own.next())));
  return waves.reduce((sum, wave) => sum + wave, 0.0002 * new Random(`${asset} ${at}`).bell());
}

function simulatedPrices({ open }: RealTimePositions): Prices {
  // The sandbox's clock stands still, so its ticks keep real time.
  const at = lastTickTime(Date.now());
  const boards = new Map<PriceBoard, Map<string, LivePrice>>();
  for (const { board, assets, opening } of open.map(({ position }) => position)) {
    const prices = getOrAdd(boards, board, () => new Map<string, LivePrice>());
    for (const [line, asset] of assets.entries()) {
      const factor = { digits: BigInt(Math.round((1 + drift(asset, at)) * 10 ** PLACES)), scale: PLACES };
      prices.set(asset, { price: multiply({ digits: opening[line]!, scale: board.places }, factor), at });
    }
  }
  return { at, priceOf: (board, asset) => boards.get(board)?.get(asset) };
}

export const simulateTick = (context: Context): Promise<void> => tick(context, simulatedPrices);
