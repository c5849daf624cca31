import { getOrAdd } from "../../../core/collections";
import type { DecimalText } from "../../../core/numbers/decimal";
import { add, divide, FIXED_ONE, fixedText, multiply, type Fixed } from "../../../core/numbers/fixed";
import type { Instant } from "../../../core/time/instant";
import { FastSum } from "./fast-sum";
import type { Dividend, Position } from "./holdings";
import { cashIn, levelOf, unitsOf, type Quotes } from "./valuation";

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
  /** Of quantity × cap factor × exchange rate. */
  readonly sum: FastSum;
  /** The prices that stand in where there is no later one: their digits, at the board's places. */
  readonly opening: readonly bigint[];
  /** The day's dividends, where they wait for the close. */
  readonly cash: Fixed;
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

// At one scale, the sum keeps one factor a line.
const digitsOn = ({ places }: Board, price: Fixed): bigint => divide(price, FIXED_ONE, places).digits;

export function realTimePositionOf<Source extends Board>(
  { holdings, divisor, dividends = [] }: Position & { readonly dividends?: readonly Dividend[] },
  opening: Quotes,
  board: Source,
  levelPlaces: number,
): RealTimePosition<Source> {
  const units = holdings.map((holding) => multiply(unitsOf(holding), opening(holding.asset).fx));
  return {
    board,
    assets: holdings.map(({ asset }) => asset),
    sum: new FastSum(units, board.places),
    opening: holdings.map(({ asset }) => digitsOn(board, opening(asset).price)),
    cash: cashIn(dividends, opening),
    divisor,
    levelPlaces,
  };
}

/** Each position's level at the latest prices. A price is fresh if it is from `freshFrom` or later. */
export function tickLevels<Source extends Board>(
  positions: readonly RealTimePosition<Source>[],
  priceOf: (board: Source, asset: string) => LivePrice | undefined,
  freshFrom: Instant,
): Tick[] {
  const boards = new Map<Source, Map<string, (Fixed & { at: Instant }) | null>>();
  return positions.map(({ board, assets, sum, opening, cash, divisor, levelPlaces }) => {
    const prices = getOrAdd(boards, board, () => new Map());
    let older: (Fixed | undefined)[] | undefined;
    let pricedAt = -Infinity;
    const fresh = sum.at((line) => {
      const asset = assets[line]!;
      let live = prices.get(asset);
      if (live === undefined) {
        const found = priceOf(board, asset);
        prices.set(
          asset,
          (live = found ? { digits: digitsOn(board, found.price), scale: board.places, at: found.at } : null),
        );
      }
      if (live && live.at > pricedAt) pricedAt = live.at;
      if (live && live.at >= freshFrom) return live;
      (older ??= new Array<Fixed | undefined>(assets.length))[line] = live ?? {
        digits: opening[line]!,
        scale: board.places,
      };
    });
    const total = older
      ? add(
          fresh,
          sum.at((line) => older![line]),
        )
      : fresh;
    return {
      level: levelOf(add(total, cash), divisor, levelPlaces),
      coverage: total.digits === 0n ? "0" : fixedText(divide(fresh, total, COVERAGE_PLACES)),
      pricedAt: pricedAt === -Infinity ? undefined : (pricedAt as Instant),
    };
  });
}
