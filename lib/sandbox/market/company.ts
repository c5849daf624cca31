import { getOrAdd } from "../../core/collections";
import type { Market } from "../../engine/market/market";
import type { Calendar } from "../../engine/calendars/calendar";
import type { Asset, Fact, CorporateAction } from "../../engine/market/records";
import { Series } from "../../engine/market/series";
import { dayOf, yearOf, type Day } from "../../core/time/day";
import { wholeText } from "./arithmetic";
import { effectOf, isExit, type Action } from "./corporate-actions";
import { EXCHANGES, FIRST_SESSION, USD_VALUES } from "./exchanges";
import { combine, daysFrom, LAST_DAY, through, valueOn, wander, type Anchors, type Path } from "./paths";
import { Random } from "./random";
import { facts, labelled, priceOn } from "./records";

export interface Company {
  readonly id: string;
  readonly name: string;
  readonly exchange: keyof typeof EXCHANGES;
  /** None for the exchange-traded product. */
  readonly category?: string;
  /** Its market cap when its rows start, in billions of US dollars. Its accounts are in proportion. */
  readonly size: number;
  readonly listed?: string;
  /** In US dollars. */
  readonly firstPrice?: number;
  /** Its value on later days as a multiple of the first, corporate actions aside. */
  readonly growth?: Anchors;
  /** The share of its market cap that trades in a day. */
  readonly turnover?: number;
  /** A year's dividends as a share of the price, paid in two halves. */
  readonly dividends?: number;
  /** Where it differs from its country's rate. */
  readonly withholdingTax?: string;
  readonly actions?: readonly Action[];
}

/** How closely each category follows digital assets. */
const EXPOSURE: Readonly<Record<string, number>> = { miner: 0.6, exchange: 0.35, blockchain: 0.25 };
const USUAL_EXPOSURE = 0.12;
const USUAL_TURNOVER = 0.012;
const FIRST_PRICE_IN_USD = 60;

const listingDay = ({ listed = FIRST_SESSION }: Company): Day => listed as Day;
const lastDay = ({ actions }: Company): Day => (actions?.find(isExit)?.date ?? LAST_DAY) as Day;
const yearsOf = (company: Company): number[] => [
  ...new Set(daysFrom(listingDay(company), lastDay(company)).map(yearOf)),
];

export function companyAsset({ id, name, exchange, category }: Company): Asset {
  return { asset: id, name: labelled(name), class: category ? "equity" : "etp", exchange, ...EXCHANGES[exchange] };
}

export function valuePath(company: Company, coins: Path): Path {
  const { id, category, growth } = company;
  const random = new Random(`${id} price`);
  const exposure = category ? (EXPOSURE[category] ?? USUAL_EXPOSURE) : 0.85;
  const shape = combine(
    coins.map((value) => value * exposure),
    wander(random, category ? 0.012 : 0.002, 250),
  );
  return through(
    { [listingDay(company)]: 1, ...growth, [LAST_DAY]: growth?.[LAST_DAY] ?? random.between(1, 1.8) },
    shape,
  );
}

function dividendsOf(company: Company, calendar: Calendar): Action[] {
  const { id, dividends } = company;
  if (!dividends) return [];
  const date = Math.floor(new Random(`${id} dividends`).between(1, 25));
  return yearsOf(company)
    .flatMap((year) => [dayOf(year, 3, date), dayOf(year, 9, date)])
    .map((day) => ({ date: calendar.addBusinessDays(day, 1), kind: "dividend", ofPrice: dividends / 2 }));
}

interface History {
  readonly series: Series;
  readonly events: CorporateAction[];
}

/** A row for each session, with each corporate action in the price from its ex-date. */
function companyHistory(
  company: Company,
  path: Path,
  calendar: Calendar,
  priceOf: (company: string, day: Day) => number,
): History {
  const { id, exchange, size, turnover = USUAL_TURNOVER, firstPrice = FIRST_PRICE_IN_USD } = company;
  const random = new Random(`${id} volume`);
  const actions = [...dividendsOf(company, calendar), ...(company.actions ?? [])];
  const [series, events] = [new Series(), [] as CorporateAction[]];

  let price = firstPrice / USD_VALUES[EXCHANGES[exchange].currency];
  let shares = (size * 1e9) / firstPrice;
  let previous = listingDay(company);
  for (const day of daysFrom(previous, lastDay(company))) {
    if (!calendar.isBusinessDay(day)) continue;
    for (const action of actions.filter(({ date }) => date === day)) {
      const effect = effectOf(id, action, price, action.other ? priceOf(action.other, day) : 0);
      events.push(effect.record);
      price = effect.price;
      shares *= effect.shares;
    }
    price *= valueOn(path, day) / valueOn(path, previous);
    previous = day;
    const volume = wholeText(price * shares * turnover * random.between(0.6, 1.4));
    series.add(day, { price: price.toFixed(2), supply: wholeText(shares), volume });
  }
  return { series, events };
}

/** The prices and corporate actions of companies whose values follow `pathOf`. */
export function companyHistories<One extends Company>(
  companies: readonly One[],
  pathOf: (company: One) => Path,
  calendars: Pick<Market, "calendar">,
): { prices: (readonly [string, Series])[]; events: CorporateAction[] } {
  const histories = new Map<string, History>();
  // The terms of a spin-off or a takeover need the other company's prices first.
  const historyOf = (company: One): History =>
    getOrAdd(histories, company.id, () =>
      companyHistory(company, pathOf(company), calendars.calendar(company.exchange), (other, day) =>
        priceOn(historyOf(companies.find(({ id }) => id === other)!).series, day),
      ),
    );
  return {
    prices: companies.map((company) => [company.id, historyOf(company).series]),
    events: companies.flatMap((company) => historyOf(company).events),
  };
}

/** Its category, and the figures of each year's accounts, which come out on 1 April. */
export function companyFacts(company: Company): Fact[] {
  const { id, category, size, withholdingTax } = company;
  if (!category) return [];
  const random = new Random(`${id} accounts`);
  const share = (usual: number): string => wholeText(size * 1e9 * usual * random.between(0.7, 1.3));
  const listed = listingDay(company);
  const accounts = yearsOf(company).flatMap((year, at) =>
    facts(at === 0 ? listed : dayOf(year, 4, 1), id, {
      free_cash_flow: share(0.04),
      research_spend: share(0.02),
      cash: share(0.08),
      revenue_growth: random.between(0.05, 0.25).toFixed(3),
      profit_margin: random.between(0.05, 0.25).toFixed(3),
    }),
  );
  return [...facts(listed, id, { category, ...(withholdingTax && { withholding_tax: withholdingTax }) }), ...accounts];
}
