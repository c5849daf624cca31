import type { Prisma, Queries } from "../../../platform/database/client";
import { siteOrigin } from "../../../platform/runtime";

export const ACTIVE = { confirmedAt: { not: null }, endedAt: null } satisfies Prisma.SubscriptionWhereInput;
export const DAYS_TO_CONFIRM = 7;

export const subscriptionUrl = (key: string): string => `${siteOrigin()}/subscription/${key}`;

/** The link that ends an address's subscription, while it has one. */
export async function leaveUrlOf(db: Queries, email: string): Promise<string | undefined> {
  const found = await db.subscription.findFirst({ where: { email, ...ACTIVE }, orderBy: { id: "desc" } });
  return found ? `${subscriptionUrl(found.leaveKey)}/leave` : undefined;
}
