import type { Market } from "../engine/market/market";
import { presentKnowledge } from "../market/store/knowledge";
import { loadRecords } from "../market/store/load-market";
import type { Scope } from "../platform/context";
import { remembering } from "./remember";

const loaded = remembering<Market>(2);

/** The assets' names and listings as they are now. They are known from the moment of their batch. */
export async function assetRecords(scope: Scope): Promise<Market> {
  const known = await presentKnowledge(scope);
  return loaded(scope.db, [known.batch], () => loadRecords(scope.db, known, ["assets"]));
}
