import type { Market } from "../engine/market/market";
import { utcDay } from "../core/time/instant";
import { presentKnowledge } from "../market/store/knowledge";
import { loadRecords } from "../market/store/load-market";
import type { Scope } from "../platform/context";
import { remembering } from "../platform/remember";

const loaded = remembering<Market>(2);

/** The assets' names and listings as they are now. They are known from the moment of their batch. */
export async function assetRecords(scope: Scope): Promise<Market> {
  const known = await presentKnowledge(scope);
  return loaded(scope.db, [known.batch], () => loadRecords(scope.db, known, ["assets"]));
}

const facts = remembering<Market>(2);

/** An asset has an ISIN if the market data gives it the fact `isin`. */
export async function assetIsins(scope: Scope): Promise<(asset: string) => string | undefined> {
  const known = await presentKnowledge(scope);
  const today = utcDay(known.at);
  const market = await facts(scope.db, [known.batch, today], () => loadRecords(scope.db, known, ["facts"]));
  return (asset) => market.fact(asset, "isin", today)?.value;
}
