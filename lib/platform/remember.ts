import type { Queries } from "./database/client";

type Remember<Value> = (db: Queries, key: readonly unknown[], make: () => Promise<Value>) => Promise<Value>;

/**
 * Keeps the `limit` values last asked for. Nothing is ever cleared, so a key must name all that its value depends
 * on: a cut through the store, or an edition. A correction then asks under another key.
 */
export function remembering<Value>(limit: number): Remember<Value> {
  const stores = new WeakMap<Queries, Map<string, Promise<Value>>>();
  return (db, parts, make) => {
    const store = stores.get(db) ?? new Map<string, Promise<Value>>();
    stores.set(db, store);
    const key = JSON.stringify(parts);
    const value =
      store.get(key) ??
      make().catch((error: unknown) => {
        store.delete(key);
        throw error;
      });
    store.delete(key);
    store.set(key, value);
    if (store.size > limit) store.delete(store.keys().next().value!);
    return value;
  };
}
