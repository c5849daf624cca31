import { getOrAdd } from "../../core/collections";
import type { MarketRecords } from "../../engine/market/kinds";
import { Market } from "../../engine/market/market";
import type { Series } from "../../engine/market/series";
import { companyAsset, companyFacts, companyHistory, type Company } from "./company";
import { fxRates, holidays } from "./exchanges";
import type { Path } from "./paths";
import { priceOn } from "./records";
import { COMPANIES } from "./scripted-companies";

interface Equities extends Pick<MarketRecords, "assets" | "facts" | "events" | "fx" | "holidays"> {
  readonly prices: readonly (readonly [string, Series])[];
}

/** The listed companies and the exchange-traded product, which follow `coins` more or less closely. */
export function equities(coins: Path): Equities {
  const calendars = new Market(new Map(), { holidays: holidays() });
  const histories = new Map<string, ReturnType<typeof companyHistory>>();
  // The terms of a spin-off or a takeover need the other company's prices first.
  const historyOf = (company: Company): ReturnType<typeof companyHistory> =>
    getOrAdd(histories, company.id, () =>
      companyHistory(company, {
        coins,
        calendar: calendars.calendar(company.exchange),
        priceOf: (other, day) => priceOn(historyOf(COMPANIES.find(({ id }) => id === other)!).series, day),
      }),
    );
  return {
    prices: COMPANIES.map((company) => [company.id, historyOf(company).series]),
    assets: COMPANIES.map(companyAsset),
    facts: COMPANIES.flatMap(companyFacts),
    events: COMPANIES.flatMap((company) => historyOf(company).events),
    fx: fxRates(),
    holidays: calendars.records.holidays,
  };
}
