import { randomUUID } from "node:crypto";
import { z } from "zod";
import { Refusal } from "../../core/errors";
import { MS_PER_DAY } from "../../core/time/day";
import { instantOf, type Instant } from "../../core/time/instant";
import { record } from "../../ledger/chain";
import { newKey } from "../sign-in/keys";
import { authorise, isStaff, may } from "../roles";
import type { Role } from "../../platform/actor";
import { requireFreshSignIn } from "../sign-in/sessions";
import { writing, type Context, type Scope } from "../../platform/context";
import type { Prisma, Queries } from "../../platform/database/client";
import { sha256 } from "../../platform/hash";
import { parseInput, typedText } from "../../platform/input";
import { loadEnabledUser, subjectOf } from "./store";

const MOST_KEYS = 20;
const LONGEST_DAYS = 3650;
const SHOWN_CHARACTERS = 10;

export interface KeyListing {
  readonly id: string;
  readonly name: string;
  /** Its first characters. */
  readonly start: string;
  readonly holder: { readonly id: string; readonly name: string; readonly email: string };
  readonly status: "active" | "expired" | "revoked";
  readonly createdAt: Instant;
  readonly expiresAt?: Instant;
  readonly lastUsedAt?: Instant;
}

/** Those that work first, then the newest. */
export async function findKeys(db: Queries, where: Prisma.ApiKeyWhereInput = {}): Promise<KeyListing[]> {
  const rows = await db.apiKey.findMany({
    where,
    include: { user: { select: { id: true, name: true, email: true } } },
    orderBy: { createdAt: "desc" },
  });
  return rows
    .map(({ id, name, start, user, createdAt, expiresAt, lastUsedAt, revokedAt }): KeyListing => ({
      id,
      name,
      start,
      holder: user,
      status: revokedAt ? "revoked" : expiresAt && expiresAt <= new Date() ? "expired" : "active",
      createdAt: instantOf(createdAt),
      expiresAt: expiresAt ? instantOf(expiresAt) : undefined,
      lastUsedAt: lastUsedAt ? instantOf(lastUsedAt) : undefined,
    }))
    .sort((a, b) => Number(b.status === "active") - Number(a.status === "active"));
}

export function listOwnKeys(context: Context): Promise<KeyListing[]> {
  return findKeys(context.db, { userId: authorise(context, "look after their own account").id });
}

export function listKeys(context: Context): Promise<KeyListing[]> {
  authorise(context, "read the accounts");
  return findKeys(context.db);
}

const DAYS = `A key lasts from 1 to ${LONGEST_DAYS} days, or has no end.`;
export const keyRequest = z.object({
  name: typedText("The key's name", 80).min(1, "Name the key after what will use it."),
  days: z
    .int(DAYS)
    .min(1, DAYS)
    .max(LONGEST_DAYS, DAYS)
    .optional()
    .describe("How long it lasts. By default it has no end."),
  holder: typedText("The holder", 100)
    .optional()
    .describe("A client's account, for an administrator. By default, your own."),
});

/** The key is shown once. Only its hash is kept. */
export async function issueKey(context: Context, input: unknown): Promise<{ id: string; key: string }> {
  const actor = authorise(context, "look after their own account");
  const { name, days, holder = actor.id } = parseInput(keyRequest, input);
  if (holder !== actor.id) authorise(context, "manage clients");
  requireFreshSignIn(context, "make a key");
  const [id, key] = [randomUUID(), newKey()];
  await writing(context, async (scope) => {
    const user = await loadEnabledUser(scope.db, holder);
    // It would let an administrator approve in someone else's name.
    if (user.id !== actor.id && isStaff(user.role as Role)) {
      throw new Refusal("forbidden", "A member of staff's key acts as that person, so only they can make it.");
    }
    const held = await findKeys(scope.db, { userId: user.id, revokedAt: null });
    if (held.filter(({ status }) => status === "active").length >= MOST_KEYS) {
      throw new Refusal("conflict", `An account can have ${MOST_KEYS} keys at once. Revoke one first.`);
    }
    const createdAt = new Date();
    const expiresAt = days === undefined ? null : new Date(createdAt.getTime() + days * MS_PER_DAY);
    await scope.db.apiKey.create({
      data: {
        id,
        name,
        hash: sha256(key),
        start: key.slice(0, SHOWN_CHARACTERS),
        userId: user.id,
        createdAt,
        expiresAt,
      },
    });
    await record(scope, "key.issued", subjectOf(user), { email: user.email, key: id, name });
  });
  return { id, key };
}

export async function revokeKeys(
  scope: Scope,
  where: { readonly id: string } | { readonly userId: string },
): Promise<void> {
  for (const { id, name, holder } of await findKeys(scope.db, { ...where, revokedAt: null })) {
    await scope.db.apiKey.update({ where: { id }, data: { revokedAt: new Date() } });
    await record(scope, "key.revoked", subjectOf(holder), { email: holder.email, key: id, name });
  }
}

/** One's own, or anyone's for an administrator. */
export async function revokeKey(context: Context, key: unknown): Promise<void> {
  const actor = authorise(context, "look after their own account");
  const id = parseInput(typedText("The key", 100), key);
  await writing(context, async (scope) => {
    const userId = may(actor, "manage accounts") ? undefined : actor.id;
    if (!(await scope.db.apiKey.findFirst({ where: { id, userId } })))
      throw new Refusal("not-found", "There is no such key.");
    await revokeKeys(scope, { id });
  });
}
