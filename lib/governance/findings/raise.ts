import { groupBy } from "../../engine/collections";
import { record } from "../../ledger/chain";
import { keyOf, type Doubt } from "../../market/checks/doubt";
import { may, ROLES } from "../../platform/accounts/roles";
import type { Scope } from "../../platform/context";
import { toDate, toJson } from "../../platform/database/client";
import { queueMail } from "../../publication/mail/outbox";
import { titleOf } from "./finding";

/** A doubt, as one index met it. */
export interface Sighting {
  readonly doubt: Doubt;
  readonly ticker: string;
  readonly review?: string;
  readonly holds?: boolean;
}

const union = (known: readonly string[] = [], more: readonly string[]): string[] => [...new Set([...known, ...more])];

async function alertOperations(scope: Scope, id: string, doubt: Doubt, tickers: readonly string[]): Promise<void> {
  await record(scope, "finding.held", id, { tickers: [...tickers] });
  const where = { role: { in: ROLES.filter((role) => may({ role }, "resolve findings")) }, disabled: false };
  const text = [
    doubt.text,
    `The close of ${doubt.day} is held for ${tickers.join(", ")}. Other indices go out as usual.`,
    `Accept ${id} with a reason, propose an override or an event, or import corrected data. The close then follows by itself. The finding is in your inbox, and under Data, Findings.`,
  ].join("\n\n");
  for (const { email } of await scope.db.user.findMany({ where, orderBy: { email: "asc" } })) {
    await queueMail(scope, { to: email, subject: `A close is held. ${titleOf(doubt)}`, text, about: id });
  }
}

/** Stores each doubt once, however many indices and reviews meet it. One that was accepted stays accepted. */
export async function raiseFindings(scope: Scope, sightings: readonly Sighting[], batch: number): Promise<void> {
  const { db, now } = scope;
  for (const [key, alike] of groupBy(sightings, ({ doubt }) => keyOf(doubt))) {
    const { doubt } = alike.find(({ holds }) => holds) ?? alike[0]!;
    const { check, asset, day, text, source } = doubt;
    const known = await db.finding.findUnique({ where: { key } });
    const id = known?.id ?? `FI-${String((await db.finding.count()) + 1).padStart(4, "0")}`;
    const held = union(
      [],
      alike.flatMap(({ ticker, holds }) => (holds && !known?.holds.includes(ticker) ? ticker : [])),
    );
    const isRaised = known?.status !== "open" && known?.status !== "accepted";
    const data = {
      tickers: union(
        known?.tickers,
        alike.map(({ ticker }) => ticker),
      ),
      reviews: union(
        known?.reviews,
        alike.flatMap(({ review }) => review ?? []),
      ),
      holds: union(known?.holds, held),
      serious: held.length > 0 || (known?.serious ?? false),
    };
    const opening = { ...data, status: "open", settledBy: null, settledAt: null, checkedBatch: batch };
    await db.finding.upsert({
      where: { key },
      create: {
        ...opening,
        id,
        key,
        check,
        asset,
        source,
        day: toDate(day),
        doubt: toJson(doubt),
        foundAt: new Date(now),
      },
      update: isRaised ? opening : data,
    });
    if (isRaised) await record(scope, "finding.raised", id, { check, asset, day, text });
    if (held.length > 0) await alertOperations(scope, id, doubt, held);
  }
}
