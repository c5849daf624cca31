import { groupBy } from "../../core/collections";
import { record } from "../../ledger/chain";
import { keyOf } from "../checks/data-query";
import type { Scope } from "../../platform/context";
import { toDate, toJson } from "../../platform/database/client";
import { alertOperations, type Alert } from "./alert";
import { pooled } from "./pool";
import type { Occurrence } from "./occurrence";
import { findExceptions } from "./store";

const union = (known: readonly string[] = [], more: readonly string[]): string[] => [...new Set([...known, ...more])];
const tickersOf = (occurrences: readonly Occurrence[]): string[] => [
  ...new Set(occurrences.map(({ ticker }) => ticker)),
];

/** Stores one query, and says what it holds that it did not hold before. */
async function raiseException(
  scope: Scope,
  key: string,
  alike: readonly Occurrence[],
  batch: number,
): Promise<Alert[]> {
  const { db, now } = scope;
  const { query } = alike.find(({ holds, delays }) => holds ?? delays) ?? alike[0]!;
  const { check, asset, day, text, source } = query;
  const known = await db.finding.findUnique({ where: { key } });
  const id = known?.id ?? `FI-${String((await db.finding.count()) + 1).padStart(4, "0")}`;
  const held = alike.filter(({ ticker, holds }) => holds && !known?.holds.includes(ticker));
  const delayed = alike.filter(({ ticker, delays }) => delays && !known?.delays.includes(ticker));
  const holdsMore = held.length + delayed.length > 0;
  // An accepted query holds nothing. Only a pool that had narrowed before it was accepted can come back.
  const isRaised = known?.status !== "open" && (known?.status !== "accepted" || holdsMore);
  const data = {
    tickers: union(known?.tickers, tickersOf(alike)),
    reviews: union(
      known?.reviews,
      alike.flatMap(({ review }) => review ?? []),
    ),
    holds: union(known?.holds, tickersOf(held)),
    delays: union(known?.delays, tickersOf(delayed)),
    serious: holdsMore || alike.some(({ blocks }) => blocks) || (known?.serious ?? false),
  };
  const opening = {
    ...data,
    doubt: toJson(query),
    status: "open",
    settledBy: null,
    settledAt: null,
    checkedBatch: batch,
  };
  await db.finding.upsert({
    where: { key },
    create: { ...opening, id, key, check, asset, source, day: toDate(day), foundAt: new Date(now) },
    update: isRaised ? opening : data,
  });
  if (isRaised) await record(scope, "finding.raised", id, { check, asset, day, text });
  if (held[0]) await record(scope, "finding.held", id, { tickers: tickersOf(held) });
  return [
    ...(held[0] ? [{ id, query, what: "close", day: held[0].holds!, tickers: tickersOf(held) } as const] : []),
    ...(delayed[0]
      ? [{ id, query, what: "correction", day: delayed[0].delays!, tickers: tickersOf(delayed) } as const]
      : []),
  ];
}

/** Stores each query once, however many indices and reviews meet it. One that was accepted stays accepted. */
export async function raiseExceptions(scope: Scope, occurrences: readonly Occurrence[], batch: number): Promise<void> {
  if (occurrences.length === 0) return;
  const pools = await findExceptions(scope.db, { status: "open", asset: "" });
  const alerts: Alert[] = [];
  for (const [key, alike] of groupBy(pooled(occurrences, pools), ({ query }) => keyOf(query))) {
    alerts.push(...(await raiseException(scope, key, alike, batch)));
  }
  await alertOperations(scope, alerts);
}
