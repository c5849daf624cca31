import { getOrAdd } from "../../collections";
import { lastClose } from "../../levels/last-close";
import type { Market } from "../../market/market";
import { priceTermsOn, type IndexDefinition } from "../../rules";
import { addDays, type Day } from "../../time/day";
import { ContradictionRefusal, type Contradiction } from "./contradiction";
import { unfollowedTerms } from "./distributions";
import { duplicateEvent, twinsOf } from "./duplicates";
import { misspellingsIn } from "./misspelt";
import { priceMoveOf, unitsOf } from "./price-move";
import { earlySplit, isLargeSplit, otherShareCount, unfollowedSplit, WEEK } from "./splits";
import { EARLY_SUPPLY_DAYS, SPLIT_MEMORY_DAYS } from "./supply";
import { ADJUSTMENT_FACT, unlistedEvent } from "./unlisted";

/** By day: the assets whose data may contradict itself, and the ids that seem misspelt. */
interface Agenda {
  readonly assets: Map<Day, Set<string>>;
  readonly misspelt: Map<Day, Contradiction[]>;
}

const agendas = new WeakMap<Market, Agenda>();

function agendaOf(market: Market): Agenda {
  return getOrAdd(agendas, market, () => {
    const agenda: Agenda = { assets: new Map(), misspelt: new Map() };
    const note = (day: Day, asset: string): unknown => getOrAdd(agenda.assets, day, () => new Set()).add(asset);
    for (const event of market.records.events) {
      note(event.date, event.asset);
      if (isLargeSplit(event)) for (let back = 1; back <= WEEK; back++) note(addDays(event.date, -back), event.asset);
      for (const found of misspellingsIn(market, event)) {
        note(found.day, found.asset);
        getOrAdd(agenda.misspelt, found.day, () => []).push(found);
      }
    }
    for (const { fact, date, asset } of market.records.facts) if (fact === ADJUSTMENT_FACT) note(date, asset);
    return agenda;
  });
}

/** What contradicts itself in an asset's data at a day's close. `market` is as the index sees it. */
export function contradictionOn(
  index: IndexDefinition,
  market: Market,
  asset: string,
  day: Day,
): Contradiction | undefined {
  const misspelt = agendaOf(market)
    .misspelt.get(day)
    ?.find((one) => one.asset === asset);
  if (misspelt) return misspelt;
  const move = priceMoveOf({ market, asset, day, terms: priceTermsOn(index, day) });
  if (!move || move.events.some(({ checked }) => checked)) return undefined;
  // Of the ways to explain a move, the most telling is taken.
  return (
    duplicateEvent(move) ??
    otherShareCount(move) ??
    unfollowedSplit(move) ??
    unfollowedTerms(move) ??
    earlySplit(move) ??
    unlistedEvent(move, index.returnType)
  );
}

type Holdings = readonly { readonly asset: string }[];

/**
 * Follows an index from day to day, and stops it where a constituent's data contradicts itself. It is given what the
 * index held before and after each day, and the data date of a review that took effect.
 */
export function contradictionWatch(
  index: IndexDefinition,
  market: Market,
): (day: Day, before: Holdings, after: Holdings, dataDate?: Day) => void {
  const { assets: agenda } = agendaOf(market);
  const check = (asset: string, day: Day): void => {
    const found = contradictionOn(index, market, asset, day);
    if (found) throw new ContradictionRefusal(found);
  };
  const awaitsPrice = (asset: string, day: Day): boolean => {
    const priced = market.hasEvents(asset) && lastClose(market, asset, day, priceTermsOn(index, day))?.day;
    return !!priced && priced < day && market.eventsOf(asset, priced, day).length > 0;
  };
  /** The assets that have had no price since an event. */
  let waiting: string[] | undefined;

  return (day, before, after, dataDate) => {
    if (agenda.size === 0) return;
    waiting ??= before.map(({ asset }) => asset).filter((asset) => awaitsPrice(asset, addDays(day, -1)));
    const due = agenda.get(day);
    if (!due && waiting.length === 0 && before === after) return;
    const held = new Set(before.map(({ asset }) => asset));
    const joined = before === after ? [] : after.map(({ asset }) => asset).filter((asset) => !held.has(asset));
    // A review's quantities follow the splits since its data date, also those of an asset that was not yet held.
    for (const asset of dataDate ? joined : []) {
      for (const { date } of market.eventsOf(asset, dataDate!, day).filter((event) => unitsOf(event) !== 1))
        for (let on = date; on < day && (on === date || awaitsPrice(asset, addDays(on, -1))); on = addDays(on, 1))
          check(asset, on);
    }
    const suspects = [...new Set([...waiting, ...(due ?? [])])].filter((asset) => held.has(asset));
    const eve = addDays(day, -1);
    suspects.push(...joined.filter((asset) => due?.has(asset) || awaitsPrice(asset, eve)));
    for (const asset of suspects.sort()) check(asset, day);
    waiting = suspects.filter((asset) => awaitsPrice(asset, day));
  };
}

/** The rows from before a span of days that its checks read: those of a few assets, from some day on. */
export function earlierRowsNeeded(market: Market, from: Day): { from: Day; assets: string[] } | undefined {
  const lead = EARLY_SUPPLY_DAYS + 1;
  const [first, last] = [addDays(from, -SPLIT_MEMORY_DAYS), addDays(from, lead)];
  const events = market.records.events.filter(
    (event) => event.date > first && event.date <= last && (unitsOf(event) !== 1 || twinsOf(market, event).length > 0),
  );
  const start = events.map(({ date }) => addDays(date, -lead)).sort()[0];
  return start && start < from ? { from: start, assets: [...new Set(events.map(({ asset }) => asset))] } : undefined;
}
