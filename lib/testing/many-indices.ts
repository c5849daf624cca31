import { marketOf } from "../engine/testing/market";
import { indexOf } from "../engine/testing/methodology";
import { addDays, type Day } from "../core/time/day";
import { noonUtc, utcDay, type Instant } from "../core/time/instant";
import { createInstallation } from "../operations/installation";
import { recordMarket } from "../market/store/record-market";
import { dailyRun } from "../operations/daily-run";
import { contextFor, writing } from "../platform/context";
import type { Database } from "../platform/database/client";
import { backFillHistory } from "../calculation/back-fill";

/**
 * Makes a live installation, on the real clock, that is `days` behind yesterday's close and has the first one's prices.
 * I0 holds A0, A1 and so on, and I1 starts from A1. Each asset stood at 100, and rises by 1 a day.
 */
export async function oweManyCloses(
  db: Database,
  { indices = 1, components = 1, days = 1, variants = [] as string[] },
) {
  const yesterday = addDays(utcDay(Date.now() as Instant), -1);
  const last = addDays(yesterday, -days);
  const base = addDays(last, -1);
  const assets = Array.from({ length: indices + components - 1 }, (_, at) => `A${at}`);
  const pricedAt = (price: number, from: Day, through: Day) =>
    marketOf(Object.fromEntries(assets.map((asset) => [asset, { [from]: price }])), { through });
  const documents = Array.from({ length: indices }, (_, at) =>
    indexOf(
      {
        schedule: { never: true },
        universe: { assets: assets.slice(at, at + components) },
      },
      {
        ticker: `I${at}`,
        base: { date: base, value: 100 },
        launch: base,
        ...(variants.length > 0 && { variants: variants.map((end) => ({ ticker: `I${at}${end}` })) }),
      },
    ),
  );
  await writing({ db, clock: async () => noonUtc(addDays(last, 1)) }, async (scope) => {
    await createInstallation(scope, { kind: "live", simulated: false, fingerprint: null }, documents);
    await recordMarket(scope, pricedAt(100, addDays(base, -5), last), { source: "a test" });
    await backFillHistory(scope);
    await dailyRun(scope);
  });
  const context = contextFor(db, "live");
  let arrived = 0;
  const bringNextDay = () => {
    const day = addDays(last, ++arrived);
    return writing(context, (scope) => recordMarket(scope, pricedAt(100 + arrived, day, day), { source: "a test" }));
  };
  await bringNextDay();
  return {
    context,
    yesterday,
    bringNextDay,
    closed: () => db.ledgerEntry.count({ where: { type: "closes.published" } }),
  };
}
