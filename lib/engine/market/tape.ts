import { getOrAdd, groupBy } from "../../core/collections";
import type { Tick } from "./records";

/** Microseconds since 1970, which a number holds exactly until 2255. */
export type Micros = number;

export function microsOf(time: string): Micros {
  return Date.parse(`${time.slice(0, 19)}Z`) * 1000 + Number(time.slice(20, -1).padEnd(6, "0"));
}

export interface Timed<Row> {
  readonly at: Micros;
  readonly tick: Row;
}

function countBefore<Row>(rows: readonly Timed<Row>[], at: Micros): number {
  let [low, high] = [0, rows.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (rows[middle]!.at < at) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Trades or quotes. An asset's are put in order when they are first asked for. */
export class Tape<Row extends Tick> {
  private readonly byAsset: Map<string, Row[]>;
  private readonly ordered = new Map<string, Timed<Row>[]>();

  constructor(ticks: readonly Row[]) {
    this.byAsset = groupBy(ticks, ({ asset }) => asset);
  }

  has(asset: string): boolean {
    return this.byAsset.has(asset);
  }

  /** Oldest first, both ends included. Those of one moment are in no particular order. */
  between(asset: string, from: Micros, through: Micros): Timed<Row>[] {
    const rows = getOrAdd(this.ordered, asset, () =>
      (this.byAsset.get(asset) ?? []).map((tick) => ({ at: microsOf(tick.time), tick })).sort((a, b) => a.at - b.at),
    );
    return rows.slice(countBefore(rows, from), countBefore(rows, through + 1));
  }
}
