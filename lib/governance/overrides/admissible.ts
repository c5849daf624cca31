import { Refusal } from "../../core/errors";
import { faultInTerms } from "../../engine/actions/terms";
import { isPriceWeighted } from "../../engine/actions/treatment";
import { majorUnitOf } from "../../engine/market/currencies";
import type { Market } from "../../engine/market/market";
import { isSameSource } from "../../engine/market/sources";
import { assetOf } from "../../engine/overrides/override";
import { versionOn } from "../../engine/rules";
import type { ReviewDates } from "../../engine/schedule/dates";
import { announcementTime, closeTime, LEAD_DAYS } from "../../engine/schedule/review-dates";
import { addDays, earlier, firstDayOf, lastDayOf, later, MS_PER_DAY, type Day } from "../../core/time/day";
import { formatInstant, utcDay, type Instant } from "../../core/time/instant";
import { parentsOf } from "../../engine/series-graph";
import { presentKnowledge } from "../../market/store/knowledge";
import { loadRecords } from "../../market/store/load-market";
import { dailySources } from "../../market/store/sourced-rows";
import { TICK_KINDS } from "../../market/store/subjects";
import { findMainIndex, mainIndices } from "../../methodology/series";
import type { Scope } from "../../platform/context";
import { loadIndexStates } from "../../calculation/index-state";
import { loadIndices, type GovernedIndex } from "../../calculation/indices";
import { faultInSubstance, requireAsset } from "../corporate-actions/plausible";
import { loadSchedule } from "../reviews/schedule";
import type { OverrideEntry } from "./entry";
import { kindOf, subjectOfAct } from "./terms";
import { prohibition } from "./prohibition";
import { admitSkip } from "./skip";

const DRAFT_LIFE_MS = 30 * MS_PER_DAY;

const refuse = (message: string): Refusal => new Refusal("conflict", message);

export interface Admitted {
  readonly entry: OverrideEntry;
  /** From then on it can no longer be approved. */
  readonly expiresAt: Instant;
}

function requireEvent({ act, from }: OverrideEntry, market: Market): void {
  if (act.kind !== "event") return;
  const event = market.eventsOn(from).find((one) => one.asset === act.asset && one.event === act.event);
  if (!event) throw refuse(`No ${act.event} of ${act.asset} is on record for ${from}.`);
  const amended = { ...event, ratio: act.ratio ?? event.ratio, amount: act.amount ?? event.amount };
  const fault = faultInTerms(amended);
  if (fault) throw refuse(`The new terms cannot hold: ${fault}.`);
  // An event on record that makes no sense can always be disregarded.
  const senseless = (act.ratio || act.amount) && faultInSubstance(amended, market);
  if (senseless) throw refuse(`${senseless} To disregard the corporate action, leave its terms empty.`);
}

async function requireSource({ db }: Scope, source: string): Promise<void> {
  const known = await db.$queryRaw<{ name: string }[]>`
    SELECT DISTINCT subject::json ->> 2 AS name FROM "MarketRecord" WHERE kind = ANY(${TICK_KINDS}::text[]) ORDER BY 1`;
  const names = [...(await dailySources(db)), ...known.map(({ name }) => name)];
  if (names.some((name) => isSameSource(name, source))) return;
  throw refuse(`No daily rows, trades or quotes come from "${source}". They come from ${names.join(", ")}.`);
}

async function requireCurrency(scope: Scope, currency: string): Promise<void> {
  const { records } = await loadRecords(scope.db, await presentKnowledge(scope), ["assets"]);
  const used = [...records.assets, ...(await loadIndices(scope.db))].map((one) => majorUnitOf(one.currency));
  const known = [...new Set(used)].filter((code) => code !== "USD").sort();
  if (known.includes(currency)) return;
  throw refuse(`Nothing here needs a rate for ${currency}. Rates are needed for ${known.join(", ") || "no currency"}.`);
}

/** A forced asset or a set weight is for a review that is still to take effect. */
async function requireReviewAhead(
  scope: Scope,
  { from, through }: OverrideEntry,
  indices: readonly GovernedIndex[],
): Promise<void> {
  const [schedule, indexStates] = [await loadSchedule(scope), await loadIndexStates(scope.db)];
  let isAnyAhead = false;
  for (const index of indices) {
    const covered = (await schedule(index, from, addDays(through, LEAD_DAYS))).filter(
      ({ dataDate }) => dataDate >= from && dataDate <= through,
    );
    const past = covered.find(({ rebalance }) => rebalance <= indexStates.get(index.ticker)!.state.day);
    if (past)
      throw refuse(`The review of ${index.ticker} on the data of ${past.dataDate} is over. Start after that day.`);
    isAnyAhead ||= covered.length > 0;
  }
  if (!isAnyAhead)
    throw refuse(
      `No review of these indices has its data date from ${from} to ${through}. The calendar lists the data dates.`,
    );
}

async function admitMove(scope: Scope, entry: OverrideEntry, all: readonly GovernedIndex[]): Promise<Admitted> {
  const { act } = entry;
  if (act.kind !== "move") throw new Error("Not a move.");
  const schedule = await loadSchedule(scope);
  const datesOf = async (index: GovernedIndex): Promise<ReviewDates | undefined> =>
    (await schedule(index, addDays(firstDayOf(act.month), -LEAD_DAYS), addDays(lastDayOf(act.month), LEAD_DAYS))).find(
      ({ id }) => id === act.month,
    );

  const days: Day[] = [];
  const moments: Instant[] = [];
  for (const index of all) {
    const old = await datesOf(index);
    if (!entry.scope.includes(index.ticker)) {
      const kin = all.find(
        (other) =>
          entry.scope.includes(other.ticker) &&
          (parentsOf(other).includes(index.ticker) || parentsOf(index).includes(other.ticker)),
      );
      if (old && kin) throw refuse(`${index.ticker} and ${kin.ticker} are reviewed together, so both must move.`);
      continue;
    }
    if (!old) throw refuse(`${index.ticker} has no review in ${act.month}.`);
    const moved = (await datesOf({
      ...index,
      overrides: [...(index.overrides ?? []), { ...act, id: "", from: entry.from, through: entry.through }],
    }))!;
    for (const dates of [old, moved]) {
      days.push(dates.dataDate, dates.rebalance);
      moments.push(act.announcement ? announcementTime(index, dates) : closeTime(index, dates.rebalance));
    }
  }
  return {
    entry: { ...entry, from: days.reduce(earlier), through: days.reduce(later) },
    expiresAt: Math.min(...moments) as Instant,
  };
}

/** Refuses an override that a guide forbids, that names what does not exist, or that comes too late. */
export async function admit(scope: Scope, given: OverrideEntry): Promise<Admitted> {
  const { db, now } = scope;
  const [series, indexStates] = [await loadIndices(db), await loadIndexStates(db)];
  // An override is of a whole document, so that its series never rest on different data.
  const all = mainIndices(series);
  const indices = given.scope.map((ticker) => findMainIndex(series, ticker));
  const entry = { ...given, scope: all.filter((index) => indices.includes(index)).map(({ ticker }) => ticker) };
  const { act, from } = entry;
  for (const index of indices) {
    const banned = prohibition(index, kindOf(subjectOfAct(act)), utcDay(now));
    if (banned) throw new Refusal("forbidden", banned);
    if (!indexStates.has(index.ticker)) throw refuse(`${index.ticker} has no market data yet.`);
    if (act.kind === "weight" && isPriceWeighted(versionOn(index, from)))
      throw refuse(`${index.ticker} holds one share of each constituent, so no weight can be set in it.`);
  }
  if (from > addDays(utcDay(now), 366)) throw refuse(`${from} is more than a year away. Check the date.`);

  const market = await loadRecords(db, await presentKnowledge(scope), ["assets", "events"]);
  const asset = assetOf(act);
  if (asset) await requireAsset(scope, asset, market);
  requireEvent(entry, market);
  if (act.kind === "rate") await requireCurrency(scope, act.currency);
  if (act.kind === "source") await requireSource(scope, act.source);
  if (act.kind === "force" || act.kind === "weight") await requireReviewAhead(scope, entry, indices);

  const due = act.kind === "delete" ? Math.min(...indices.map((index) => closeTime(index, from))) : now + DRAFT_LIFE_MS;
  const dated = act.kind === "skip" ? { ...entry, ...(await admitSkip(scope, act.month, indices, all)) } : entry;
  const admitted =
    act.kind === "move" ? await admitMove(scope, entry, all) : { entry: dated, expiresAt: due as Instant };
  if (admitted.expiresAt <= now)
    throw refuse(`It would have had to be approved by ${formatInstant(admitted.expiresAt)}, which has passed.`);
  return admitted;
}
