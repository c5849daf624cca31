import { getOrAdd } from "../core/collections";
import type { Market } from "../engine/market/market";
import type { DecimalText } from "../core/numbers/decimal";
import type { Day } from "../core/time/day";
import { utcDay, type Instant } from "../core/time/instant";
import { presentKnowledge } from "../market/store/knowledge";
import { loadRecords } from "../market/store/load-market";
import type { DatedKind } from "../market/store/subjects";
import type { Scope } from "../platform/context";
import { remembering } from "../platform/remember";
import type { Classification } from "./analysis/exposure";

const loaded = remembering<Market>(2);

/** The assets' names and listings as they are now. They are known from the moment of their batch. */
export async function assetRecords(scope: Scope): Promise<Market> {
  const known = await presentKnowledge(scope);
  return loaded(scope.db, [known.batch], () => loadRecords(scope.db, known, ["assets"]));
}

const HOUR_MS = 3_600_000;
const records = remembering<Market>(4);

async function knownTo(scope: Scope, kinds: readonly DatedKind[], at?: Instant): Promise<Market> {
  const { batch } = await presentKnowledge(scope);
  const known = { batch, at: Math.min(scope.now, at ?? scope.now) as Instant };
  // A sandbox lets records out as its clock moves, with no new batch.
  return records(scope.db, [kinds, batch, Math.floor(known.at / HOUR_MS), at], () =>
    loadRecords(scope.db, known, kinds),
  );
}

const referenceData = (scope: Scope, at?: Instant): Promise<Market> => knownTo(scope, ["assets", "facts"], at);

/** The closes of an index that someone else calculates, oldest first. */
export async function importedLevels(
  scope: Scope,
  name: string,
  at?: Instant,
): Promise<{ date: Day; level: DecimalText }[]> {
  return (await knownTo(scope, ["levels"], at)).history("levels", name).map(({ date, level }) => ({ date, level }));
}

/** An asset has an ISIN if the market data gives it the fact `isin`. */
export async function assetIsins(scope: Scope): Promise<(asset: string) => string | undefined> {
  const market = await referenceData(scope);
  return (asset) => market.fact(asset, "isin", utcDay(scope.now))?.value;
}

const REGIONS = new Intl.DisplayNames("en", { type: "region" });

/** Each asset's facts `sector` and `country` on a day. Without the latter, it has the country of its listing. */
export async function classifierOn(scope: Scope, day: Day, at?: Instant): Promise<(asset: string) => Classification> {
  const market = await referenceData(scope, at);
  const names = new Map<string, string | undefined>();
  return (asset) => {
    const country = market.fact(asset, "country", day)?.value || market.asset(asset).country;
    return {
      sector: market.fact(asset, "sector", day)?.value || undefined,
      country: country && /^[A-Z]{2}$/.test(country) ? getOrAdd(names, country, () => REGIONS.of(country)) : country,
    };
  };
}
