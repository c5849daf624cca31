import { Refusal } from "../../core/errors";
import type { Context } from "../../platform/context";
import type { Prisma, Queries } from "../../platform/database/client";
import { ignoreFullDisk } from "../../platform/outage";
import { readRuntime } from "../../platform/runtime";
import { readSettings } from "../../platform/settings";
import { isStaff, may } from "../roles";
import type { Actor, Role } from "../../platform/actor";

const MINUTE_MS = 60_000;
const USE_NOTED_EVERY_MS = 20_000;
const FRESH_MINUTES = 15;

/** What may be left to do before a session counts, in the order in which it is asked for. */
export const SIGN_IN_STEPS = {
  code: "give a code from your second factor",
  password: "choose a password of your own",
  "second-factor": "set up a second factor",
  confirmation: "have a colleague confirm your account",
};
export type SignInStep = keyof typeof SIGN_IN_STEPS;

export interface Visit {
  readonly sessionId: string;
  readonly actor: Actor;
  readonly hasJustSignedIn: boolean;
  readonly needs?: SignInStep;
}

/** In a sandbox anyone can act as anyone, so there it would guard nothing. */
export function mustHaveSecondFactor(role: Role): boolean {
  const byDefault = readRuntime().kind === "live" ? "required" : "optional";
  return isStaff(role) && (readSettings().PLUMBLINE_SECOND_FACTOR ?? byDefault) === "required";
}

/** A key or a second factor outlasts a session, so a screen left unlocked or a stolen key must not be able to add one. */
export function requireFreshSignIn({ hasJustSignedIn }: Pick<Context, "hasJustSignedIn">, purpose: string): void {
  if (hasJustSignedIn) return;
  throw new Refusal(
    "forbidden",
    `To ${purpose}, you must have signed in within ${FRESH_MINUTES} minutes. Sign in again.`,
  );
}

/** Holds for a session that is neither too old nor too long unused. Sessions go by real time, even in a sandbox. */
export function isUnexpired(): Prisma.SessionWhereInput {
  const { PLUMBLINE_SESSION_HOURS: hours, PLUMBLINE_IDLE_MINUTES: minutes } = readSettings();
  const ago = (span: number): Date => new Date(Date.now() - span * MINUTE_MS);
  return { expiresAt: { gt: ago(0) }, createdAt: { gt: ago(hours * 60) }, updatedAt: { gt: ago(minutes) } };
}

export interface SessionUse {
  /** A stream is no sign that anyone is there, so it does not keep a session from going idle. */
  readonly isPassive?: boolean;
}

/** Read afresh for each request, so that a change of role or a disabling holds at once. */
export async function resumeSession(
  db: Queries,
  sessionId: string,
  { isPassive }: SessionUse = {},
): Promise<Visit | undefined> {
  const session = await db.session.findFirst({
    where: { id: sessionId, user: { disabled: false }, ...isUnexpired() },
    include: { user: { include: { secondFactor: true } } },
  });
  if (!session) {
    await db.session.deleteMany({ where: { id: sessionId } });
    return undefined;
  }
  if (!isPassive && Date.now() - session.updatedAt.getTime() > USE_NOTED_EVERY_MS) {
    await db.session.updateMany({ where: { id: sessionId }, data: { updatedAt: new Date() } }).catch(ignoreFullDisk);
  }
  const { id, name, role, secondFactor, hasGeneratedPassword, openedBy } = session.user;
  const actor = { id, name, role: role as Role };
  const isDue: Record<SignInStep, boolean> = {
    code: Boolean(secondFactor?.isActive) && !session.hasSecondFactor,
    password: hasGeneratedPassword,
    "second-factor": !secondFactor?.isActive && mustHaveSecondFactor(actor.role),
    confirmation: openedBy.length > 0 && may(actor, "confirm a colleague"),
  };
  return {
    sessionId,
    actor,
    hasJustSignedIn: Date.now() - session.createdAt.getTime() < FRESH_MINUTES * MINUTE_MS,
    needs: (Object.keys(SIGN_IN_STEPS) as SignInStep[]).find((step) => isDue[step]),
  };
}
