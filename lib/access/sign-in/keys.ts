import { randomBytes } from "node:crypto";
import type { Queries } from "../../platform/database/client";
import { sha256 } from "../../platform/hash";
import { ignoreFullDisk } from "../../platform/outage";
import type { Actor, Role } from "../../platform/actor";

const USE_NOTED_EVERY_MS = 60_000;

/** The prefix lets a scanner of leaked secrets know it. With 256 random bits, a plain hash is safe to keep. */
export const newKey = (): string => `plb_${randomBytes(32).toString("base64url")}`;

/** Whom a key acts as: nobody if it is unknown, revoked or expired, or if its holder is deactivated. */
export async function actorOfKey(db: Queries, key: string): Promise<Actor | undefined> {
  const now = new Date();
  const found = await db.apiKey.findUnique({ where: { hash: sha256(key) }, include: { user: true } });
  if (!found || found.revokedAt || found.user.disabled || (found.expiresAt && found.expiresAt <= now)) return undefined;
  if (!found.lastUsedAt || now.getTime() - found.lastUsedAt.getTime() > USE_NOTED_EVERY_MS) {
    await db.apiKey.update({ where: { id: found.id }, data: { lastUsedAt: now } }).catch(ignoreFullDisk);
  }
  const { id, name, role } = found.user;
  return { id, name, role: role as Role };
}
