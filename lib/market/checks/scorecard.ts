import { getOrAdd } from "../../core/collections";
import { bestRow, isSameSource, lastWords } from "../../engine/market/sources";
import { Decimal, type DecimalText } from "../../core/numbers/decimal";
import { addDays, type Day } from "../../core/time/day";
import { noonUtc } from "../../core/time/instant";
import type { SourcedRow, SourcedRows } from "../store/sourced-rows";
import { sizeOf } from "./data-query";
import { DEFAULT_THRESHOLDS } from "./thresholds";

/** How one source's daily prices did over some days. All but `assets` count prices: one an asset a day. */
export interface Score {
  readonly assets: number;
  readonly prices: number;
  /** Those that any source gave. */
  readonly possible: number;
  /** Those that count, by the order of priority. */
  readonly used: number;
  /** Those first received by noon UTC of the next day. */
  readonly onTime: number;
  /** Those that it later changed. */
  readonly revised: number;
  /** Those that another source gave too. */
  readonly compared: number;
  /** Of those, the ones within tolerance of some other source. */
  readonly agreed: number;
  /** The median distance to the nearest other source, as a fraction. */
  readonly medianGap?: DecimalText;
}

interface Mark {
  readonly asset: string;
  readonly isUsed: boolean;
  readonly isOnTime: boolean;
  readonly isRevised: boolean;
  /** Its price over that of the nearest other source. */
  readonly ratio?: number;
}

function markOf(word: SourcedRow, asset: string, day: Day, rows: readonly SourcedRow[]): Mark {
  const own = rows.filter(({ source, price }) => price !== undefined && isSameSource(source, word.source));
  const ratios = lastWords(rows, "price").flatMap((other) =>
    other === word ? [] : Number(word.price) / Number(other.price),
  );
  return {
    asset,
    isUsed: bestRow(rows, "price") === word,
    isOnTime: own.at(-1)!.knownAt <= noonUtc(addDays(day, 1)),
    isRevised: own.some(({ price }) => Number(price) !== Number(word.price)),
    ratio: ratios.sort((a, b) => sizeOf(a) - sizeOf(b))[0],
  };
}

/** Scores any source by name, on the rows of all sources over the same days. */
export function scorer(sourced: SourcedRows, isListed: (asset: string) => boolean): (source: string) => Score {
  const bySource = new Map<string, Mark[]>();
  let possible = 0;
  for (const [asset, days] of sourced) {
    for (const [day, rows] of days) {
      const words = lastWords(rows, "price");
      if (words.length > 0) possible++;
      for (const word of words)
        getOrAdd(bySource, word.source.toLowerCase(), () => []).push(markOf(word, asset, day, rows));
    }
  }
  return (source) => {
    const marks = bySource.get(source.toLowerCase()) ?? [];
    const count = (holds: (mark: Mark) => boolean): number => marks.filter(holds).length;
    const gaps = marks.flatMap(({ ratio }) => (ratio ? sizeOf(ratio) - 1 : [])).sort((a, b) => a - b);
    const median = (gaps[Math.floor(gaps.length / 2)]! + gaps[Math.ceil(gaps.length / 2) - 1]!) / 2;
    return {
      assets: new Set(marks.map(({ asset }) => asset)).size,
      prices: marks.length,
      possible,
      used: count(({ isUsed }) => isUsed),
      onTime: count(({ isOnTime }) => isOnTime),
      revised: count(({ isRevised }) => isRevised),
      compared: gaps.length,
      agreed: count(
        ({ ratio, asset }) =>
          ratio !== undefined &&
          sizeOf(ratio) <= DEFAULT_THRESHOLDS[isListed(asset) ? "listed" : "digital"].sourcesApart,
      ),
      medianGap: gaps.length > 0 ? new Decimal(median).toFixed(6) : undefined,
    };
  };
}
