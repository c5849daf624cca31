import { randomBytes } from "node:crypto";
import { z } from "zod";
import { Refusal } from "../../../core/errors";
import { MS_PER_DAY } from "../../../core/time/day";
import type { Context } from "../../../platform/context";
import type { Queries } from "../../../platform/database/client";
import { sha256 } from "../../../platform/hash";
import { parseInput, typedText } from "../../../platform/input";
import { findInstallation } from "../../../platform/installation";
import { takeTurn, type Allowance } from "../../../platform/throttle";
import { queueMail } from "../../../platform/mail/outbox";
import { toLetter, type Letter } from "../../mail/read-mail";
import { configuredMailServer } from "../../../platform/mail/server";
import { interestInput, settleInterest } from "../interest";
import { DAYS_TO_CONFIRM, subscriptionUrl } from "./store";

// Anyone can make us write to any address, so that has a bound.
const ALLOWANCES = {
  fromOneSender: { limit: 20, seconds: 3600 },
  toOneAddress: { limit: 3, seconds: 86_400 },
  inAll: { limit: 500, seconds: 3600 },
} satisfies Record<string, Allowance>;

export const subscriptionRequest = interestInput.extend({
  email: typedText("The address", 254).toLowerCase().pipe(z.email("Give an address, such as name@example.com.")),
});

/** Where mail ends up: with a server, in the app of a sandbox that has none, or nowhere. */
export async function mailRoute(db: Queries): Promise<"server" | "app" | undefined> {
  if (configuredMailServer()) return "server";
  return (await findInstallation(db))?.kind === "sandbox" ? "app" : undefined;
}

async function checkRoom(db: Queries, sender: string): Promise<void> {
  for (const [key, allowance] of [
    [`subscribing from ${sender}`, ALLOWANCES.fromOneSender],
    ["subscribing", ALLOWANCES.inAll],
  ] as const) {
    const { left, wait } = await takeTurn(db, key, allowance);
    if (left < 0)
      throw new Refusal(
        "conflict",
        `Too many subscriptions have been asked for. Try again in ${Math.ceil(wait / 60)} min.`,
      );
  }
}

/** Askers are told of their own requests alone. That others have asked for an address is not theirs to know. */
async function mayWriteTo(db: Queries, email: string, sender: string): Promise<boolean> {
  const key = `subscribing ${sha256(email)}`;
  const own = await takeTurn(db, `${key} from ${sender}`, ALLOWANCES.toOneAddress);
  if (own.left < 0)
    throw new Refusal(
      "conflict",
      `Nothing was mailed: you have asked for this address ${ALLOWANCES.toOneAddress.limit} times within a day. Follow the link in an earlier message, or try again in ${Math.ceil(own.wait / 3600)} h.`,
    );
  return (await takeTurn(db, key, ALLOWANCES.toOneAddress)).left >= 0;
}

const newKey = (): string => randomBytes(24).toString("base64url");

/**
 * Open to anyone, and it answers alike whether or not the address is known. Nothing changes until the link that it
 * mails is followed. A sandbox with no mail server returns that mail. `sender` is the asker's network address.
 */
export async function subscribe(context: Context, input: unknown, sender: string): Promise<{ letter?: Letter }> {
  const { email, ...asked } = parseInput(subscriptionRequest, input);
  const interest = await settleInterest(context, asked);
  const route = await mailRoute(context.db);
  if (!route) throw new Refusal("unavailable", "No mail server is set up here. Follow the feed instead.");
  await checkRoom(context.db, sender);
  if (route === "server" && !(await mayWriteTo(context.db, email, sender))) return {};

  const now = await context.clock(context.db);
  return context.db.$transaction(async (db) => {
    const [confirmKey, askedAt] = [newKey(), new Date()];
    await db.subscription.deleteMany({
      where: { confirmedAt: null, askedAt: { lt: new Date(askedAt.getTime() - DAYS_TO_CONFIRM * MS_PER_DAY) } },
    });
    const { id } = await db.subscription.create({
      data: { email, ...interest, confirmKey, leaveKey: newKey(), askedAt },
    });
    const about = `subscription:${id}`;
    const text = [
      `Someone asked for index notices to be sent to this address. To see which, and to confirm, open this link within ${DAYS_TO_CONFIRM} days:`,
      subscriptionUrl(confirmKey),
      "If it was not you, do nothing, and nothing will change.",
    ].join("\n\n");
    await queueMail({ db, now }, { to: email, subject: "Confirm your subscription", text, about });
    return route === "app"
      ? { letter: toLetter(await db.mail.findFirstOrThrow({ where: { about }, include: { delivery: true } })) }
      : {};
  });
}
