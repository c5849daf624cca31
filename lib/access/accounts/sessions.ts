import { instantOf, type Instant } from "../../core/time/instant";
import { record } from "../../ledger/chain";
import { authorise } from "../roles";
import { isUnexpired } from "../sign-in/sessions";
import { writing, type Context } from "../../platform/context";
import { parseInput, typedText } from "../../platform/input";
import { loadUser, subjectOf } from "./store";

export interface SessionListing {
  readonly id: string;
  /** Such as "Firefox on Windows", by the browser's own word. */
  readonly device: string;
  readonly address?: string;
  readonly startedAt: Instant;
  readonly lastUsedAt: Instant;
}

// Each also names those after it, so the first that is found is the one.
const BROWSERS = { Edg: "Edge", OPR: "Opera", Firefox: "Firefox", Chrome: "Chrome", Safari: "Safari" };
const SYSTEMS = {
  Android: "Android",
  iPhone: "iPhone",
  iPad: "iPad",
  Windows: "Windows",
  Mac: "macOS",
  Linux: "Linux",
};

function deviceOf(userAgent: string): string {
  const [browser = "A program", system] = [BROWSERS, SYSTEMS].map(
    (names) => Object.entries(names).find(([mark]) => userAgent.includes(mark))?.[1],
  );
  return system ? `${browser} on ${system}` : browser;
}

export async function listOwnSessions(context: Context): Promise<SessionListing[]> {
  const { id: userId } = authorise(context, "look after their own account");
  const rows = await context.db.session.findMany({
    where: { userId, ...isUnexpired() },
    orderBy: { updatedAt: "desc" },
  });
  return rows.map(({ id, userAgent, ipAddress, createdAt, updatedAt }) => ({
    id,
    device: deviceOf(userAgent ?? ""),
    address: ipAddress || undefined,
    startedAt: instantOf(createdAt),
    lastUsedAt: instantOf(updatedAt),
  }));
}

const sessionId = typedText("The session", 100);

export async function endOwnSession(context: Context, id: unknown): Promise<void> {
  const { id: userId } = authorise(context, "look after their own account");
  await context.db.session.deleteMany({ where: { userId, id: parseInput(sessionId, id) } });
}

export async function endOtherSessions(context: Context, kept: string): Promise<void> {
  const { id: userId } = authorise(context, "look after their own account");
  await context.db.session.deleteMany({ where: { userId, id: { not: kept } } });
}

export async function signOutEverywhere(context: Context, id: unknown): Promise<void> {
  authorise(context, "manage accounts");
  await writing(context, async (scope) => {
    const user = await loadUser(scope.db, id);
    await scope.db.session.deleteMany({ where: { userId: user.id } });
    await record(scope, "account.signed-out", subjectOf(user), { email: user.email });
  });
}
