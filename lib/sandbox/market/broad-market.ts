import type { BasketRow } from "../../engine/market/kinds/baskets";
import { Market } from "../../engine/market/market";
import type { Fact } from "../../engine/market/records";
import { getOrAdd } from "../../core/collections";
import { addDays, type Day } from "../../core/time/day";
import { BROAD_START, broadCompanies, type BroadCompany } from "./broad-companies";
import { companyAsset, companyHistories } from "./company";
import { EXCHANGES } from "./exchanges";
import { combine, daysFrom, LAST_DAY, through, valueOn, wander, type Path } from "./paths";
import { Random } from "./random";
import { facts, labelled } from "./records";
import { COMPANIES } from "./scripted-companies";

/** The days after whose close the committee's lists take effect. Each replaces one member. */
const LIST_DAYS = ["2024-06-21", "2024-09-20", "2025-03-21", "2025-06-20", "2025-09-19", "2026-03-20"] as Day[];
const LIST_LENGTH = 30;

/** A company's value moves with the market, with its sector, and by itself. */
function valuePaths(companies: readonly BroadCompany[]): Map<BroadCompany, Path> {
  const trend = { [BROAD_START]: 1, "2025-02-19": 1.24, "2025-04-08": 1.05, "2025-06-25": 1.25, [LAST_DAY]: 1.36 };
  const market = through(trend, wander(new Random("broad market"), 0.006, 60));
  const sectors = new Map<string, Path>();
  return new Map(
    companies.map((company) => {
      const { id, sector } = company;
      const random = new Random(`${id} price`);
      const ofSector = getOrAdd(sectors, sector, () => wander(new Random(`${sector} sector`), 0.004, 400));
      const own = wander(random, random.between(0.005, 0.014), 400);
      return [company, through({ [BROAD_START]: 1 }, combine(market, ofSector, own))];
    }),
  );
}

function referenceData({ id, name, sector, freeFloat, listed }: BroadCompany): Fact[] {
  return facts(listed!, id, { sector, issuer: labelled(name), free_float: String(freeFloat) });
}

/** The same for the companies of the crypto economy, so that any equity rules can run on the whole market. */
const cryptoEconomyData = (): Fact[] =>
  COMPANIES.filter(({ category }) => category).flatMap(({ id, name }) =>
    facts(BROAD_START, id, { sector: "Technology", issuer: labelled(name), free_float: "0.8", crypto_economy: true }),
  );

/** The largest American companies, of which the smallest gives way to another each time. */
function committeeLists(companies: readonly BroadCompany[]): BasketRow[] {
  const american = companies.filter(({ exchange }) => EXCHANGES[exchange].country === "US");
  return LIST_DAYS.flatMap((date, at) =>
    [...american.slice(0, LIST_LENGTH - 1), american[LIST_LENGTH + at]!].map(({ id }) => ({
      ...{ date, basket: "committee", asset: id },
      fixed: addDays(date, -7),
    })),
  );
}

/** Adds 201 stocks in nine countries and ten sectors, a committee's lists of them, and an outside benchmark. */
export function withBroadMarket(market: Market): Market {
  const companies = broadCompanies((exchange) => market.calendar(exchange));
  const paths = valuePaths(companies);
  const { prices, events } = companyHistories(companies, (company) => paths.get(company)!, market);
  const worthOn = (day: Day): number =>
    companies.reduce((sum, one) => sum + one.size * valueOn(paths.get(one)!, day), 0);
  const [sessions, first] = [market.calendar("XNYS"), worthOn(BROAD_START)];
  const { records } = market;
  return new Market(new Map([...market.assetIds.map((id) => [id, market.series(id)] as const), ...prices]), {
    ...records,
    assets: [
      ...records.assets,
      ...companies.map((company) => ({ ...companyAsset(company), class: "equity" as const })),
    ],
    facts: [...records.facts, ...companies.flatMap(referenceData), ...cryptoEconomyData()],
    events: [...records.events, ...events],
    baskets: committeeLists(companies),
    levels: daysFrom(BROAD_START, LAST_DAY)
      .filter((day) => sessions.isBusinessDay(day))
      .map((date) => ({ date, index: "SIMULATED-MARKET", level: ((1000 * worthOn(date)) / first).toFixed(2) })),
  });
}
