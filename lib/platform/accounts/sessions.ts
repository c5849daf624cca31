import type { Prisma, Queries } from "../database/client";
import { ignoreFullDisk } from "../outage";
import { readSettings } from "../settings";
import { isStaff, type Actor, type Role } from "./roles";

const MINUTE_MS = 60_000;
const USE_NOTED_EVERY_MS = 20_000;

export interface Visit {
  readonly sessionId: string;
  readonly actor: Actor;
  /** What is still needed before the session counts: a code, or a second factor to be set up. */
  readonly needs?: "code" | "second-factor";
}

export const mustHaveSecondFactor = (role: Role): boolean =>
  isStaff(role) && readSettings().PLUMBLINE_SECOND_FACTOR === "required";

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
  const { id, name, role, secondFactor } = session.user;
  const actor = { id, name, role: role as Role };
  if (secondFactor?.isActive) return { sessionId, actor, needs: session.hasSecondFactor ? undefined : "code" };
  return { sessionId, actor, needs: mustHaveSecondFactor(actor.role) ? "second-factor" : undefined };
}
