import type { MarketRecords } from "../../engine/market/kinds";
import { Market } from "../../engine/market/market";
import type { Series } from "../../engine/market/series";
import { companyAsset, companyFacts, companyHistories, valuePath } from "./company";
import { fxRates, holidays } from "./exchanges";
import type { Path } from "./paths";
import { COMPANIES } from "./scripted-companies";

interface Equities extends Pick<MarketRecords, "assets" | "facts" | "events" | "fx" | "holidays"> {
  readonly prices: readonly (readonly [string, Series])[];
}

/** The listed companies and the exchange-traded product, which follow `coins` more or less closely. */
export function equities(coins: Path): Equities {
  const calendars = new Market(new Map(), { holidays: holidays() });
  return {
    ...companyHistories(COMPANIES, (company) => valuePath(company, coins), calendars),
    assets: COMPANIES.map(companyAsset),
    facts: COMPANIES.flatMap(companyFacts),
    fx: fxRates(),
    holidays: calendars.records.holidays,
  };
}
