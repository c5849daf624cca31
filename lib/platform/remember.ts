import { LRUCache } from "lru-cache";
import { getOrAdd } from "../core/collections";
import type { Queries } from "./database/client";

export type Cache<Value> = (key: readonly unknown[], make: () => Promise<Value>) => Promise<Value>;

/** Keeps the values last asked for, up to `maxSize`. Those who ask at once share one `make`. A failure is not kept. */
export function cacheOf<Value>(maxSize: number, sizeOf: (value: Value, key: string) => number = () => 1): Cache<Value> {
  const cache = new LRUCache<string, [Value], () => Promise<Value>>({
    maxSize,
    sizeCalculation: ([value], key) => sizeOf(value, key),
    fetchMethod: async (_key, _stale, { context: make }) => [await make()],
    // Whoever waits for a value gets it, also if it has been pushed out meanwhile.
    ignoreFetchAbort: true,
  });
  return async (key, make) => (await cache.forceFetch(JSON.stringify(key), { context: make }))[0];
}

/**
 * A cache for each database. Nothing is ever cleared, so a key must name all that its value depends on: a cut through
 * the store, or an edition. A correction then asks under another key.
 */
export function remembering<Value>(limit: number): (db: Queries, ...asked: Parameters<Cache<Value>>) => Promise<Value> {
  const caches = new WeakMap<Queries, Cache<Value>>();
  return (db, key, make) => getOrAdd(caches, db, () => cacheOf<Value>(limit))(key, make);
}
