import { getOrAdd } from "../core/collections";
import { Refusal } from "../core/errors";
import { dataKind } from "../engine/market/kinds";
import type { Market } from "../engine/market/market";
import { holdingsSettings } from "../engine/models/holdings/rules";
import { versionOn } from "../engine/rules";
import { announcementTime, reviewsBetween } from "../engine/schedule/review-dates";
import { addDays, later, type Day } from "../core/time/day";
import { instantAt, noonUtc, startOfDay, utcDay, type Instant } from "../core/time/instant";
import { addAccount } from "../access/accounts/accounts";
import { createInstallation, type IndexChoice } from "../operations/installation";
import { recordMarket } from "../market/store/record-market";
import { dailyRun } from "../operations/daily-run";
import type { Arrival } from "../market/store/save-batch";
import type { Methodology } from "../methodology/schema";
import { contextFor, writing } from "../platform/context";
import type { Database } from "../platform/database/client";
import { findInstallation } from "../platform/installation";
import { backFillHistory } from "../calculation/back-fill";
import { SAMPLE_ACCOUNTS } from "./sample-accounts";
import type { Past } from "./story/story";

export interface SandboxPlan {
  readonly market: Market;
  readonly indices: readonly Methodology[];
  /** Given if the indices were chosen in place of the catalogue. */
  readonly visibilities?: IndexChoice["visibilities"];
  readonly asOf: Day;
  readonly source: string;
  readonly simulated: boolean;
  readonly fingerprint: string;
  /** Sample decisions that lead up to `asOf`. */
  readonly past?: Past;
  readonly onDay?: () => void;
  readonly onRows?: Arrival["onRows"];
  readonly onIndex?: () => void;
}

/** The day of the last monthly announcement that the data reaches, so that reviews are waiting. */
export function lastAnnouncementDay(market: Market, lastDay: Day, indices: readonly Methodology[]): Day {
  const days = indices
    .filter((index) => !holdingsSettings(versionOn(index, lastDay)).schedule?.months)
    .flatMap((index) => {
      try {
        return reviewsBetween(index, addDays(lastDay, -40), addDays(lastDay, 40), market)
          .filter(({ dataDate }) => dataDate <= lastDay)
          .map((dates) => utcDay(announcementTime(index, dates)));
      } catch (error) {
        if (error instanceof Refusal) return [];
        throw error;
      }
    });
  return days.length > 0 ? days.reduce(later) : addDays(lastDay, 1);
}

/** The sandbox holds its own future, so each value is dated with the moment at which it would have arrived. */
function arrivalTimes(indices: readonly Methodology[]): NonNullable<Arrival["knownAt"]> {
  const firstCloses = new Map<Day, Instant>();
  const firstClose = (day: Day): Instant => {
    const closes = new Map(
      indices.map((index) => versionOn(index, day).close).map((close) => [close.time + close.zone, close]),
    );
    return Math.min(...[...closes.values()].map((close) => instantAt(day, close))) as Instant;
  };
  return (kind, day) => {
    const { arrives } = dataKind(kind);
    if (!day || arrives === "in advance") return 0 as Instant;
    return arrives === "at the close" ? getOrAdd(firstCloses, day, () => firstClose(day)) : startOfDay(day);
  };
}

/** Fills an empty database, in one transaction: an interrupted start leaves it empty. */
export async function createSandbox(db: Database, plan: SandboxPlan): Promise<void> {
  const { market, indices, asOf, source, simulated, fingerprint, past, onRows, onIndex, onDay } = plan;
  await writing({ db, clock: async () => noonUtc(past?.from ?? asOf) }, async (scope) => {
    if (await findInstallation(scope.db)) return;
    await createInstallation(scope, { kind: "sandbox", simulated, fingerprint }, indices, plan.visibilities);
    await scope.db.sandboxClock.create({ data: { now: new Date(scope.now) } });
    for (const account of SAMPLE_ACCOUNTS) await addAccount(scope, account);
    await recordMarket(scope, market, { source, onRows, knownAt: arrivalTimes(indices) });
    await backFillHistory(scope, { everything: market, onIndex });
    await scope.db.$executeRaw`ANALYZE "DailyRow", "MarketRecord", "Close", "Change", "Composition"`;
    await dailyRun(scope);
    // Each use case's own transaction nests inside this one.
    await past?.play(contextFor(scope.db as Database, "sandbox"), asOf, onDay);
  });
}
