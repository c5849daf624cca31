import { randomBytes } from "node:crypto";
import { symmetricDecrypt, symmetricEncrypt } from "better-auth/crypto";
import { Refusal } from "../../core/errors";
import { record } from "../../ledger/chain";
import { countAttempt, forgiveAttempt, type Limit } from "../sign-in/attempts";
import { authorise } from "../roles";
import { mustHaveSecondFactor, requireFreshSignIn } from "../sign-in/sessions";
import { base32, otpauthUri, stepOfCode } from "../sign-in/totp";
import { writing, type Context, type Scope } from "../../platform/context";
import type { Queries } from "../../platform/database/client";
import type { SecondFactor, User } from "../../platform/database/generated/client";
import { sha256 } from "../../platform/hash";
import { parseInput, typedText } from "../../platform/input";
import { readRuntime } from "../../platform/runtime";
import { log } from "../../platform/watch/log";
import { markOpened } from "./confirmation";
import { loadUser, subjectOf } from "./store";

const BACKUP_CODES = 10;

const limitOf = (userId: string): Limit => ({ key: `code ${userId}`, most: 10, minutes: 60 });
const plain = (code: string): string => code.replace(/[\s-]/g, "").toLowerCase();

/** Each has 80 random bits, so a plain hash is safe to keep. */
async function storeBackupCodes(db: Queries, userId: string): Promise<string[]> {
  const codes = Array.from({ length: BACKUP_CODES }, () =>
    base32(randomBytes(10)).toLowerCase().match(/.{4}/g)!.join("-"),
  );
  await db.secondFactor.update({ where: { userId }, data: { backupCodes: codes.map((code) => sha256(plain(code))) } });
  return codes;
}

/** Whether it was a good code. One statement both checks and uses it, so two requests cannot share one. */
async function spendCode(db: Queries, { userId, secret }: SecondFactor, code: string): Promise<boolean> {
  const hash = sha256(code);
  const spent = await db.$executeRaw`
    UPDATE "SecondFactor" SET "backupCodes" = array_remove("backupCodes", ${hash})
    WHERE "userId" = ${userId} AND ${hash} = ANY ("backupCodes")`;
  if (spent > 0) return true;
  const key = await symmetricDecrypt({ key: readRuntime().secret, data: secret }).catch(() => {
    throw new Refusal(
      "conflict",
      "The installation's secret has changed. Use a backup code, or ask an administrator to reset your second factor.",
    );
  });
  const step = stepOfCode(Buffer.from(key, "hex"), code, Date.now());
  if (step === undefined) return false;
  const where = { userId, secret, lastStep: { lt: step } };
  return (await db.secondFactor.updateMany({ where, data: { lastStep: step } })).count > 0;
}

async function checkCode(db: Queries, userId: string, given: unknown, isActive: boolean): Promise<SecondFactor> {
  const code = plain(parseInput(typedText("The code", 40), given));
  const factor = await db.secondFactor.findUnique({ where: { userId, isActive } });
  if (!factor)
    throw new Refusal(
      "conflict",
      `No second factor is ${isActive ? "set up" : "being set up"} for you. Reload the page.`,
    );
  await countAttempt(db, limitOf(userId));
  if (!(await spendCode(db, factor, code))) {
    log.warn({ account: userId }, "a code was wrong");
    throw new Refusal(
      "invalid-input",
      "That code is wrong, or has been used. Wait for the next one, and check the time on your device.",
    );
  }
  await forgiveAttempt(db, limitOf(userId));
  return factor;
}

export interface Enrolment {
  /** For the QR code. */
  readonly uri: string;
  /** To be typed instead. */
  readonly secret: string;
}

/** It counts for nothing until `confirmSecondFactor` is given a code. */
export async function beginSecondFactor(context: Context): Promise<Enrolment> {
  const { id: userId } = authorise(context, "look after their own account");
  requireFreshSignIn(context, "set up a second factor");
  const [{ secret: key, kind }, secret] = [readRuntime(), randomBytes(20)];
  const data = {
    secret: await symmetricEncrypt({ key, data: secret.toString("hex") }),
    isActive: false,
    lastStep: 0,
    backupCodes: [],
  };
  return writing(context, async ({ db }) => {
    if (await db.secondFactor.findUnique({ where: { userId, isActive: true } })) {
      throw new Refusal("conflict", "You already have a second factor.");
    }
    await db.secondFactor.upsert({ where: { userId }, create: { userId, ...data }, update: data });
    const { email } = await loadUser(db, userId);
    return {
      uri: otpauthUri(secret, kind === "sandbox" ? "Plumbline sandbox" : "Plumbline", email),
      secret: base32(secret),
    };
  });
}

/** Returns the backup codes, which are shown once. Every other session ends. */
export async function confirmSecondFactor(context: Context, sessionId: string, code: unknown): Promise<string[]> {
  const { id: userId } = authorise(context, "look after their own account");
  const { secret } = await checkCode(context.db, userId, code, false);
  return writing(context, async (scope) => {
    const { db } = scope;
    const { count } = await db.secondFactor.updateMany({
      where: { userId, secret, isActive: false },
      data: { isActive: true },
    });
    if (count === 0) throw new Refusal("conflict", "The set-up was started again elsewhere. Reload the page.");
    await db.session.deleteMany({ where: { userId, id: { not: sessionId } } });
    await db.session.updateMany({ where: { userId }, data: { hasSecondFactor: true } });
    const user = await loadUser(db, userId);
    await record(scope, "account.second-factor-added", subjectOf(user), { email: user.email });
    return storeBackupCodes(db, userId);
  });
}

/** The second step of signing in. */
export async function giveSecondFactor(context: Context, sessionId: string, code: unknown): Promise<void> {
  const { id: userId } = authorise(context, "look after their own account");
  await checkCode(context.db, userId, code, true);
  await context.db.session.updateMany({ where: { userId, id: sessionId }, data: { hasSecondFactor: true } });
}

export async function renewBackupCodes(context: Context, code: unknown): Promise<string[]> {
  const { id } = authorise(context, "look after their own account");
  await checkCode(context.db, id, code, true);
  return writing(context, async (scope) => {
    const user = await loadUser(scope.db, id);
    if (!(await scope.db.secondFactor.findUnique({ where: { userId: id, isActive: true } }))) {
      throw new Refusal("conflict", "Your second factor has just been removed.");
    }
    await record(scope, "account.backup-codes-renewed", subjectOf(user), { email: user.email });
    return storeBackupCodes(scope.db, id);
  });
}

async function dropSecondFactor(scope: Scope, user: User): Promise<void> {
  const { count } = await scope.db.secondFactor.deleteMany({ where: { userId: user.id, isActive: true } });
  if (count === 0) throw new Refusal("conflict", `${user.email} has no second factor.`);
  await scope.db.attempts.deleteMany({ where: { key: limitOf(user.id).key } });
  await record(scope, "account.second-factor-removed", subjectOf(user), { email: user.email });
}

/** Where one is required, its holder is asked at once to set up another, which is how a phone is replaced. */
export async function removeOwnSecondFactor(context: Context, code: unknown): Promise<void> {
  const { id } = authorise(context, "look after their own account");
  await checkCode(context.db, id, code, true);
  await writing(context, async (scope) => {
    // A session that was waiting for a code would otherwise be let in.
    await scope.db.session.deleteMany({ where: { userId: id, hasSecondFactor: false } });
    await dropSecondFactor(scope, await loadUser(scope.db, id));
  });
}

/** For someone who has lost their device and their backup codes. They are signed out everywhere. */
export async function clearSecondFactor(scope: Scope, where: { id: string } | { email: string }): Promise<void> {
  const user = await scope.db.user.findUnique({ where });
  if (!user) throw new Refusal("not-found", "There is no such account.");
  await dropSecondFactor(scope, user);
  await scope.db.session.deleteMany({ where: { userId: user.id } });
}

export async function resetSecondFactor(context: Context, account: unknown): Promise<void> {
  const actor = authorise(context, "manage accounts");
  await writing(context, async (scope) => {
    const { id } = await loadUser(scope.db, account);
    if (id === actor.id) throw new Refusal("forbidden", "Another administrator must reset your own second factor.");
    await clearSecondFactor(scope, { id });
    await markOpened(scope, id);
  });
}

export interface FactorStanding {
  readonly isRequired: boolean;
  /** Its holder has signed in lately enough to set one up. */
  readonly maySetUp: boolean;
  /** Absent with no second factor. */
  readonly backupCodesLeft?: number;
}

export async function readOwnSecondFactor(context: Context): Promise<FactorStanding> {
  const { id, role } = authorise(context, "look after their own account");
  const factor = await context.db.secondFactor.findUnique({ where: { userId: id, isActive: true } });
  return {
    isRequired: mustHaveSecondFactor(role),
    maySetUp: context.hasJustSignedIn ?? false,
    backupCodesLeft: factor?.backupCodes.length,
  };
}
