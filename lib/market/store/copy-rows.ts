import { getOrAdd } from "../../core/collections";
import type { Day } from "../../core/time/day";
import type { Queries } from "../../platform/database/client";
import { copyInto } from "../../platform/database/copy";
import type { DailyValues } from "../../engine/market/series";

const NULL = "\\N";
const ESCAPES: Readonly<Record<string, string>> = { "\\": "\\\\", "\t": "\\t", "\n": "\\n", "\r": "\\r" };

/** Streams daily rows into a table. `constants` are further columns, with the same value in every row. */
export async function copyRows(
  db: Queries,
  table: string,
  blocks: AsyncIterable<readonly DailyRow[]>,
  constants: Readonly<Record<string, string | number>> = {},
): Promise<{ count: number; first?: Day }> {
  const end = `${["", ...Object.values(constants)].join("\t")}\n`;
  const names = new Map<string, string>();
  let first: Day | undefined;
  async function* text(): AsyncGenerator<string> {
    for await (const block of blocks) {
      let lines = "";
      for (const { asset, day, price = NULL, supply = NULL, volume = NULL } of block) {
        if (!first || day < first) first = day;
        const name = getOrAdd(names, asset, () => asset.replace(/[\\\t\n\r]/g, (mark) => ESCAPES[mark]!));
        lines += `${name}\t${day}\t${price}\t${supply}\t${volume}${end}`;
      }
      yield lines;
    }
  }
  const columns = ["asset", "day", "price", "supply", "volume", ...Object.keys(constants)].map((name) => `"${name}"`);
  const count = await copyInto(db, `"${table}" (${columns.join()})`, text());
  return { count, first };
}

export interface DailyRow extends Partial<DailyValues> {
  readonly asset: string;
  readonly day: Day;
}
