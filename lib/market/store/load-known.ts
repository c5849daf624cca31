import type { MarketRecords } from "../../engine/market/kinds";
import type { Scope } from "../../platform/context";
import type { Known } from "../read/gathering";
import { NAMING_FACTS } from "../read/tickers";
import { EVERY_ASSET } from "./fetch-rows";

/** What a file is read against: the assets on record, their tickers and their events. */
export async function loadKnown({ db, now }: Scope): Promise<Required<Known>> {
  const rows = await db.$queryRaw<{ kind: keyof MarketRecords; record: unknown }[]>`
    SELECT DISTINCT ON (kind, subject) kind, record FROM "MarketRecord"
    WHERE (kind IN ('assets', 'events') OR kind = 'facts' AND record->>'fact' = ANY(${NAMING_FACTS}::text[]))
      AND "knownAt" <= ${new Date(now)}
    ORDER BY kind, subject, batch DESC`;
  const priced = await db.$queryRaw<{ asset: string }[]>`SELECT asset FROM ${EVERY_ASSET} every_asset`;
  const of = <Kind extends keyof MarketRecords>(wanted: Kind): MarketRecords[Kind] =>
    rows.flatMap(({ kind, record }) => (kind === wanted ? [record] : [])) as MarketRecords[Kind];
  const assets = of("assets");
  return {
    assets,
    facts: of("facts"),
    events: of("events"),
    ids: new Set([...priced, ...assets].map(({ asset }) => asset)),
  };
}
