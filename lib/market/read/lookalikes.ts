import { compareText, groupBy } from "../../engine/collections";
import type { MarketRecords } from "../../engine/market/records";
import type { Warn } from "./text-file";

const looksOf = (id: string): string =>
  id
    .normalize("NFKC")
    .toLowerCase()
    .replace(/\p{Cf}|\.$/gu, "");

export function assetsIn(records: MarketRecords): Set<string> {
  const ids = new Set<string>();
  for (const rows of [records.assets, records.facts, records.events, records.trades, records.quotes]) {
    for (const { asset } of rows) ids.add(asset);
  }
  for (const { other } of records.events) if (other) ids.add(other);
  return ids;
}

/** Ids are exact, so "btc" is another asset than "BTC". That is more often a slip than meant. */
export function warnOfLookalikes(ids: ReadonlySet<string>, warn: Warn, onRecord: Iterable<string> = []): void {
  for (const alike of groupBy([...new Set([...ids, ...onRecord])].sort(compareText), looksOf).values()) {
    if (alike.length === 1 || !alike.some((id) => ids.has(id))) continue;
    const names = alike.map((id) => `"${id}"`).join(" and ");
    warn(`${names} count as different assets. If they are one, spell its id one way in every file.`);
  }
}
