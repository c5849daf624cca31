import { Refusal } from "../../../core/errors";
import { MS_PER_DAY } from "../../../core/time/day";
import { authorise } from "../../../access/roles";
import type { Context } from "../../../platform/context";
import type { Queries } from "../../../platform/database/client";
import type { Subscription } from "../../../platform/database/generated/client";
import { audienceOf, tickersOf, tickersReadableBy, type Audience } from "../../audience";
import { lettersTo, type Letter } from "../../mail/read-mail";
import { describeInterest } from "../topics";
import { ACTIVE, DAYS_TO_CONFIRM } from "./store";
import { mailRoute } from "./subscribe";

// Whoever holds a key from the address's mail may do all this: it needs no account.

const UNDO_MS = 3600_000;

/** A request that is still to be confirmed. Any other key, however old, stands for its address's latest subscription. */
async function subscriptionOf(db: Queries, key: string): Promise<Subscription> {
  const found =
    /^[\w-]{32}$/.test(key) &&
    (await db.subscription.findFirst({ where: { OR: [{ confirmKey: key }, { leaveKey: key }] } }));
  if (!found || (!found.confirmedAt && Date.now() - found.askedAt.getTime() > DAYS_TO_CONFIRM * MS_PER_DAY)) {
    throw new Refusal("not-found", "This link is incomplete, or has expired. Subscribe again to get a new one.");
  }
  if (!found.confirmedAt) return found;
  return db.subscription.findFirstOrThrow({
    where: { email: found.email, confirmedAt: { not: null } },
    orderBy: { confirmedAt: "desc" },
  });
}

const canBeUndone = ({ endedAt }: Subscription): boolean =>
  endedAt !== null && Date.now() - endedAt.getTime() < UNDO_MS;

export interface SubscriptionView {
  readonly email: string;
  readonly status: "unconfirmed" | "active" | "ended";
  readonly summary: string;
  /** It has only just ended, so confirming takes it up again. */
  readonly canBeUndone: boolean;
  /** Its mail, in a sandbox with no mail server. */
  readonly letters?: readonly Letter[];
}

async function summaryOf(db: Queries, subscription: Subscription, onlooker?: Audience): Promise<string> {
  const readable = await tickersReadableBy(db, subscription.email);
  return describeInterest(
    subscription,
    readable.filter((ticker) => !onlooker || tickersOf(onlooker).includes(ticker)),
  );
}

export async function readSubscription(context: Context, key: string): Promise<SubscriptionView> {
  const { db } = context;
  const subscription = await subscriptionOf(db, key);
  const { id, email, confirmedAt, endedAt } = subscription;
  // Where mail is only shown in the app, anyone can get the key to any address.
  const onlooker = (await mailRoute(db)) === "app" ? await audienceOf(context) : undefined;
  return {
    email,
    status: endedAt ? "ended" : confirmedAt ? "active" : "unconfirmed",
    summary: await summaryOf(db, subscription, onlooker),
    canBeUndone: canBeUndone(subscription),
    letters:
      onlooker && confirmedAt ? (await lettersTo(db, email, { subscriptionId: id, onlooker })).letters : undefined,
  };
}

/** It takes the place of whatever the address had asked for before. */
export async function confirmSubscription({ db }: Context, key: string): Promise<void> {
  const subscription = await subscriptionOf(db, key);
  const { id, email, endedAt } = subscription;
  if (endedAt && !canBeUndone(subscription))
    throw new Refusal("conflict", "This subscription has ended. Subscribe again.");
  const now = new Date();
  await db.$transaction([
    db.$executeRaw`SELECT pg_advisory_xact_lock(hashtext('subscription'), hashtext(${email}))`,
    db.subscription.updateMany({ where: { email, ...ACTIVE }, data: { endedAt: now } }),
    db.subscription.update({ where: { id }, data: { confirmedAt: now, endedAt: null } }),
  ]);
}

/** Leaving twice is no fault. */
export async function leaveSubscription({ db }: Context, key: string): Promise<void> {
  const { email, confirmedAt } = await subscriptionOf(db, key);
  if (confirmedAt) await db.subscription.updateMany({ where: { email, ...ACTIVE }, data: { endedAt: new Date() } });
}

export async function readOwnSubscription(
  context: Context,
): Promise<{ email: string; active?: { key: string; summary: string } }> {
  const { db } = context;
  const { email } = await db.user.findUniqueOrThrow({ where: { id: authorise(context, "read their own mail").id } });
  const found = await db.subscription.findFirst({ where: { email: email.toLowerCase(), ...ACTIVE } });
  return { email, active: found ? { key: found.leaveKey, summary: await summaryOf(db, found) } : undefined };
}
