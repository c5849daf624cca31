import type { BetterAuthPlugin } from "better-auth";
import { APIError, createAuthEndpoint } from "better-auth/api";
import { setSessionCookie } from "better-auth/cookies";
import { z } from "zod";
import type { NewAccount } from "../access/accounts/accounts";
import { ROLE_NAMES, ROLES, type Actor, type Role } from "../platform/actor";
import type { Queries } from "../platform/database/client";

const DOMAIN = "@sandbox.invalid";

/** One for each role, and a second supervisor for what the first one proposes. */
export const SAMPLE_ACCOUNTS: readonly NewAccount[] = ROLES.flatMap((role) => [
  { name: `Sample ${ROLE_NAMES[role].toLowerCase()}`, email: role + DOMAIN, role },
  ...(role === "supervisor" ? [{ name: "Second supervisor", email: `second-supervisor${DOMAIN}`, role }] : []),
]);

/** The sample accounts that are still enabled, in their present roles. */
export async function sampleActors(db: Queries): Promise<(Actor & { email: string })[]> {
  const emails = SAMPLE_ACCOUNTS.map(({ email }) => email);
  const users = await db.user.findMany({ where: { email: { in: emails }, disabled: false } });
  return users
    .map(({ id, name, email, role }) => ({ id, name, email, role: role as Role }))
    .sort((a, b) => emails.indexOf(a.email) - emails.indexOf(b.email));
}

/** Signs in as a sample account, which has no password. Only a sandbox loads it. */
export const oneClickSignIn: BetterAuthPlugin = {
  id: "sandbox",
  endpoints: {
    signInAsSample: createAuthEndpoint(
      "/sandbox/sign-in",
      { method: "POST", body: z.object({ email: z.string() }) },
      async (request) => {
        const { email } = request.body;
        const { internalAdapter } = request.context;
        const found =
          SAMPLE_ACCOUNTS.some((sample) => sample.email === email) && (await internalAdapter.findUserByEmail(email));
        if (!found) throw new APIError("NOT_FOUND", { message: "There is no such sample account." });
        await setSessionCookie(request, {
          session: await internalAdapter.createSession(found.user.id),
          user: found.user,
        });
        return request.json({ signedIn: true });
      },
    ),
  },
};
