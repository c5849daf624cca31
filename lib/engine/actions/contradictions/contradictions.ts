import { getOrAdd } from "../../../core/collections";
import { lastClose } from "../../pricing/last-close";
import type { RowsWanted } from "../../market/look-back";
import type { Market } from "../../market/market";
import type { CorporateAction } from "../../market/records";
import { priceTermsOn, type IndexDefinition } from "../../rules";
import { LEAD_DAYS } from "../../schedule/review-dates";
import { addDays, earlier, type Day } from "../../../core/time/day";
import { isOffer } from "../terms";
import { ContradictionRefusal, type Contradiction } from "./contradiction";
import { unfollowedTerms } from "./distributions";
import { areTwins, duplicateEvent } from "./duplicates";
import { misspellingsIn } from "./misspelt";
import { priceMoveOf, unitsOf, type PriceMove } from "./price-move";
import { earlySplit, isLargeSplit, otherShareCount, unfollowedSplit, WEEK } from "./splits";
import { EARLY_SUPPLY_DAYS, refuseUnsplitSupplies, SPLIT_MEMORY_DAYS } from "./supply";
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

/** Of the ways to explain a move, the most telling is taken. */
const contradictionIn = (move: PriceMove, { returnType }: IndexDefinition): Contradiction | undefined =>
  duplicateEvent(move) ??
  otherShareCount(move) ??
  unfollowedSplit(move) ??
  unfollowedTerms(move) ??
  earlySplit(move) ??
  unlistedEvent(move, returnType);

/** What contradicts itself in an asset's data at a day's close, and whether someone has checked it. */
export function contradictionOn(
  index: IndexDefinition,
  market: Market,
  asset: string,
  day: Day,
): { found: Contradiction; isChecked: boolean } | undefined {
  const misspelt = agendaOf(market)
    .misspelt.get(day)
    ?.find((one) => one.asset === asset);
  if (misspelt) return { found: misspelt, isChecked: false };
  const move = priceMoveOf({ market, asset, day, terms: priceTermsOn(index, day) });
  const found = move && contradictionIn(move, index);
  return found && { found, isChecked: [found.event, ...move.events].some((event) => event?.checked) };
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
    const result = contradictionOn(index, market, asset, day);
    if (result && !result.isChecked) throw new ContradictionRefusal(result.found);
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
    if (!due && waiting.length === 0 && before === after && !dataDate) return;
    const held = new Set(before.map(({ asset }) => asset));
    const joined = before === after ? [] : after.map(({ asset }) => asset).filter((asset) => !held.has(asset));
    // A review's quantities follow the splits and offers since its data date, and a back-cast undoes every event.
    const backCastFrom = day === index.base.date ? index.base.backCastFrom : undefined;
    const since = dataDate && earlier(dataDate, backCastFrom ?? dataDate);
    const isFollowed = (event: CorporateAction): boolean => !!backCastFrom || unitsOf(event) !== 1 || isOffer(event);
    for (const asset of since ? joined : []) {
      for (const { date } of market.eventsOf(asset, since!, day).filter(isFollowed))
        for (let on = date; on < day && (on === date || awaitsPrice(asset, addDays(on, -1))); on = addDays(on, 1))
          check(asset, on);
    }
    const suspects = [...new Set([...waiting, ...(due ?? [])])].filter((asset) => held.has(asset));
    const eve = addDays(day, -1);
    suspects.push(...joined.filter((asset) => due?.has(asset) || awaitsPrice(asset, eve)));
    for (const asset of suspects.sort()) check(asset, day);
    if (dataDate) refuseUnsplitSupplies(index, market, [...held, ...joined], dataDate);
    waiting = suspects.filter((asset) => awaitsPrice(asset, day));
  };
}

/** The rows from before a window that these checks read: those around a split, or around an event that has a twin. */
export function rowsBehindChecks(market: Market, asset: string, from: Day): RowsWanted[] {
  if (!market.hasEvents(asset)) return [];
  const lead = EARLY_SUPPLY_DAYS + 1;
  const events = market.eventsOf(asset, addDays(from, -SPLIT_MEMORY_DAYS - LEAD_DAYS), addDays(from, lead));
  const first = events.find(
    (event, at) => unitsOf(event) !== 1 || events.slice(at + 1, at + 4).some((next) => areTwins(event, next)),
  );
  return first ? [[asset, addDays(first.date, -lead)]] : [];
}
