import type { Prisma, Queries } from "../../../platform/database/client";
import { readRuntime } from "../../../platform/runtime";

export const ACTIVE = { confirmedAt: { not: null }, endedAt: null } satisfies Prisma.SubscriptionWhereInput;
export const DAYS_TO_CONFIRM = 7;

export const subscriptionUrl = (key: string): string => `${readRuntime().origins[0]}/subscription/${key}`;

/** The link that ends an address's subscription, while it has one. */
export async function leaveUrlOf(db: Queries, email: string): Promise<string | undefined> {
  const found = await db.subscription.findFirst({ where: { email, ...ACTIVE }, orderBy: { id: "desc" } });
  return found ? `${subscriptionUrl(found.leaveKey)}/leave` : undefined;
}

export const withLeaveLink = (text: string, url: string | undefined): string =>
  url ? `${text}\n\nYou get this because you subscribed. To leave:\n${url}` : text;
