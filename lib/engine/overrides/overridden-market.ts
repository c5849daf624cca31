import { getOrAdd } from "../../core/collections";
import { Market } from "../market/market";
import type { Fact, FxRate, CorporateAction, Tick } from "../market/records";
import { Series, type DailyValues } from "../market/series";
import { bestValues } from "../market/sources";
import { addDays, type Day } from "../../core/time/day";
import { covers, excludes, ofKind, type Override, type OverrideOf } from "./override";

const BLANK: DailyValues = { price: undefined, supply: undefined, volume: undefined };

function overriddenSeries(
  series: Series,
  overrides: readonly OverrideOf<"input">[],
  counts: (source: string, day: Day) => boolean,
): Series {
  const rows = new Map<Day, DailyValues>([...series.rows()].map(({ day, ...values }) => [day, values]));
  for (const [day, given] of series.bySource) {
    const left = given.filter(({ source }) => counts(source, day));
    if (left.length > 0) rows.set(day, bestValues(left));
    else rows.delete(day);
  }
  for (const { from, through, field, value } of overrides) {
    for (let day = from; day <= through; day = addDays(day, 1)) {
      // A day with no row traded nothing, and a volume must not make a session of it.
      if (rows.has(day) || (value && field !== "volume"))
        rows.set(day, { ...(rows.get(day) ?? BLANK), [field]: value });
    }
  }
  const result = new Series();
  result.isPricedLater = series.isPricedLater;
  result.completeFrom = series.completeFrom;
  for (const [day, values] of rows) result.add(day, values);
  return result;
}

function overriddenFacts(facts: readonly Fact[], override: OverrideOf<"fact">): Fact[] {
  const { asset, fact, from, value = "" } = override;
  const after = addDays(override.through, 1);
  const isOwn = (one: Fact): boolean => one.asset === asset && one.fact === fact;
  const resumed = facts.reduce<Fact | undefined>(
    (last, one) => (isOwn(one) && one.date <= after && one.date > (last?.date ?? "") ? one : last),
    undefined,
  );
  return [
    ...facts.filter((one) => !isOwn(one) || one.date < from || one.date > after),
    { date: from, asset, fact, value },
    { date: after, asset, fact, value: resumed?.value ?? "", givenFor: resumed?.givenFor ?? resumed?.date },
  ];
}

function overriddenRates(rates: readonly FxRate[], override: OverrideOf<"rate">): FxRate[] {
  const { currency, value: usd } = override;
  const result = rates.filter((rate) => rate.currency !== currency || !covers(override, rate.date));
  for (let date = override.from; date <= override.through; date = addDays(date, 1))
    result.push({ date, currency, usd });
  return result;
}

function overriddenEvents(events: readonly CorporateAction[], overrides: readonly Override[]): CorporateAction[] {
  const amended = events.flatMap((event) => {
    const terms = ofKind(overrides, "event").findLast(
      (one) => one.asset === event.asset && one.event === event.event && one.from === event.date,
    );
    if (!terms) return event;
    return terms.ratio || terms.amount
      ? { ...event, ratio: terms.ratio ?? event.ratio, amount: terms.amount ?? event.amount }
      : [];
  });
  const deletions = ofKind(overrides, "delete").map(({ from, asset, exitPrice }): CorporateAction => ({
    date: from,
    asset,
    event: "delete",
    amount: exitPrice,
  }));
  return [...amended, ...deletions];
}

function overridden(market: Market, overrides: readonly Override[]): Market {
  const { records } = market;
  const [inputs, sources] = [ofKind(overrides, "input"), ofKind(overrides, "source")];
  const prices = new Map(market.assetIds.map((asset) => [asset, market.series(asset)]));
  const counts = (source: string, asset: string, day: Day): boolean =>
    !sources.some((one) => excludes(one, source, asset, day));
  const contested = market.assetIds.filter((asset) => market.series(asset).bySource.size > 0);
  for (const asset of new Set([...inputs.map((input) => input.asset), ...contested])) {
    const own = inputs.filter((input) => input.asset === asset);
    prices.set(
      asset,
      overriddenSeries(market.series(asset), own, (source, day) => counts(source, asset, day)),
    );
  }
  const tickCounts = (source: string, { asset, time }: Tick): boolean =>
    counts(source, asset, time.slice(0, 10) as Day);
  const changed = {
    facts: ofKind(overrides, "fact").reduce(overriddenFacts, records.facts),
    fx: ofKind(overrides, "rate").reduce(overriddenRates, records.fx),
    events: overriddenEvents(records.events, overrides),
    trades: records.trades.filter((trade) => tickCounts(trade.exchange, trade)),
    quotes: records.quotes.filter((quote) => tickCounts(quote.platform, quote)),
  };
  return new Market(prices, { ...records, ...changed }, overrides);
}

const keys = new WeakMap<readonly Override[], string>();
const views = new WeakMap<Market, Map<string, Market>>();
const changesData = ({ kind }: Override): boolean => !["force", "weight", "move", "skip"].includes(kind);

/** The same for indices that see the same market. */
export function viewKey({ overrides }: { readonly overrides?: readonly Override[] }): string {
  if (!overrides) return "";
  if (!keys.has(overrides))
    keys.set(
      overrides,
      overrides
        .filter(changesData)
        .map((one) => JSON.stringify(one))
        .join(),
    );
  return keys.get(overrides)!;
}

/** The market as an index sees it, through its overrides. The original is left as it is. */
export function marketFor(index: { readonly overrides?: readonly Override[] }, market: Market): Market {
  const key = viewKey(index);
  if (!key) return market;
  if (!views.has(market)) views.set(market, new Map());
  return getOrAdd(views.get(market)!, key, () => overridden(market, index.overrides!.filter(changesData)));
}
