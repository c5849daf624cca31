import { getOrAdd } from "../../../core/collections";
import type { DecimalText } from "../../../core/numbers/decimal";
import { add, divide, FIXED_ONE, fixedText, multiply, parseFixed, type Fixed } from "../../../core/numbers/fixed";
import type { Instant } from "../../../core/time/instant";
import type { Position } from "./formula";
import { levelOf, type Quotes } from "./valuation";

/** The time between two real-time levels. */
export const TICK_MS = 15_000;
const COVERAGE_PLACES = 4;

/** An asset's latest price, from trades or quotes. */
export interface LivePrice {
  readonly price: Fixed;
  /** The time of the last of them. */
  readonly at: Instant;
}

/** A source of latest prices. Indices that price alike share one, and it is asked once a tick for each asset. */
export interface Board {
  /** Prices are rounded to this many places. */
  readonly places: number;
}

/** An index's position, with all that does not change between two closes multiplied out, and at one scale. */
export interface RealTimePosition<Source extends Board = Board> {
  readonly board: Source;
  readonly assets: readonly string[];
  /** Quantity × cap factor × exchange rate. */
  readonly units: readonly bigint[];
  /** The prices that stand in where there is no later one. */
  readonly opening: readonly bigint[];
  /** Of units × price. */
  readonly scale: number;
  readonly divisor: DecimalText;
  readonly levelPlaces: number;
}

export interface Tick {
  readonly level: DecimalText;
  /** The share of the index's value whose price is fresh. */
  readonly coverage: DecimalText;
  /** The latest trade or quote in it. With none, the level is that of the open. */
  readonly pricedAt?: Instant;
}

const digitsAt = (value: Fixed, scale: number): bigint =>
  (value.scale > scale ? divide(value, FIXED_ONE, scale) : add(value, { digits: 0n, scale })).digits;

export function realTimePositionOf<Source extends Board>(
  { holdings, divisor }: Position,
  opening: Quotes,
  board: Source,
  levelPlaces: number,
): RealTimePosition<Source> {
  const quotes = holdings.map(({ asset }) => opening(asset));
  const units = holdings.map(({ quantity, capFactor }, at) =>
    multiply(multiply(parseFixed(quantity), parseFixed(capFactor)), quotes[at]!.fx),
  );
  const scale = units.reduce((most, one) => Math.max(most, one.scale), 0);
  return {
    board,
    assets: holdings.map(({ asset }) => asset),
    units: units.map((one) => digitsAt(one, scale)),
    opening: quotes.map(({ price }) => digitsAt(price, board.places)),
    scale: scale + board.places,
    divisor,
    levelPlaces,
  };
}

/**
 * Each index's level at the latest prices: the sum of a close, and as exact. A constituent costs one BigInt
 * multiplication and one addition. A price is fresh if it is from `freshFrom` or later.
 */
export function tickLevels<Source extends Board>(
  positions: readonly RealTimePosition<Source>[],
  priceOf: (board: Source, asset: string) => LivePrice | undefined,
  freshFrom: Instant,
): Tick[] {
  const boards = new Map<Source, Map<string, { digits: bigint; at: Instant } | null>>();
  return positions.map(({ board, assets, units, opening, scale, divisor, levelPlaces }) => {
    const prices = getOrAdd(boards, board, () => new Map());
    let [fresh, rest, pricedAt] = [0n, 0n, -Infinity];
    for (let line = 0; line < assets.length; line++) {
      const asset = assets[line]!;
      let live = prices.get(asset);
      if (live === undefined) {
        const found = priceOf(board, asset);
        prices.set(asset, (live = found ? { digits: digitsAt(found.price, board.places), at: found.at } : null));
      }
      const value = units[line]! * (live ? live.digits : opening[line]!);
      if (live && live.at >= freshFrom) fresh += value;
      else rest += value;
      if (live && live.at > pricedAt) pricedAt = live.at;
    }
    const total = { digits: fresh + rest, scale };
    return {
      level: levelOf(total, divisor, levelPlaces),
      coverage: total.digits === 0n ? "0" : fixedText(divide({ digits: fresh, scale }, total, COVERAGE_PLACES)),
      pricedAt: pricedAt === -Infinity ? undefined : (pricedAt as Instant),
    };
  });
}
