import { betterAuth, type Auth, type BetterAuthOptions } from "better-auth";
import { prismaAdapter } from "better-auth/adapters/prisma";
import { APIError, createAuthMiddleware } from "better-auth/api";
import { Refusal } from "../../core/errors";
import type { Database } from "../../platform/database/client";
import { readSettings } from "../../platform/settings";
import { log } from "../../platform/watch/log";
import { countAttempt, forgiveAttempt, passwordLimits, senderOf, type Limit } from "./attempts";

export interface AuthSettings {
  readonly secret: string;
  /** The addresses at which people reach the app, the main one first. */
  readonly origins: readonly string[];
  /** Browsers share cookies between ports, and a sandbox may run beside a live installation. */
  readonly cookiePrefix: string;
}

function limitsOn({ path, body, headers }: { path: string; body?: { email?: unknown }; headers?: Headers }): Limit[] {
  return path === "/sign-in/email" && typeof body?.email === "string"
    ? passwordLimits(body.email, senderOf(headers))
    : [];
}

function throttling(db: Database): BetterAuthOptions["hooks"] {
  return {
    before: createAuthMiddleware(async (request) => {
      const limits = limitsOn(request);
      if (limits.length === 0) return;
      await countAttempt(db, ...limits).catch((error: unknown) => {
        throw error instanceof Refusal ? new APIError("TOO_MANY_REQUESTS", { message: error.message }) : error;
      });
    }),
    after: createAuthMiddleware(async (request) => {
      const [limits, account] = [limitsOn(request), request.context.newSession?.user.id];
      if (account) {
        await forgiveAttempt(db, ...limits);
        log.info({ account, sender: senderOf(request.headers) }, "signed in");
      } else if (limits.length > 0) log.warn({ sender: senderOf(request.headers) }, "a sign-in failed");
    }),
  };
}

/** A sibling subdomain can set a cookie with better-auth's own prefix, __Secure-, but none with __Host-. */
function cookieOptions(cookiePrefix: string, origin: string): BetterAuthOptions["advanced"] {
  return origin.startsWith("https:")
    ? { cookiePrefix: `__Host-${cookiePrefix}`, useSecureCookies: false, defaultCookieAttributes: { secure: true } }
    : { cookiePrefix };
}

/** Signs people in and out. Accounts themselves change only through use cases, which write to the ledger. */
export function createAuth(
  db: Database,
  { secret, origins, cookiePrefix }: AuthSettings,
  more: BetterAuthOptions = {},
): Auth {
  const refuseDisabled = async ({ userId }: { userId: string }): Promise<void> => {
    if (await db.user.findUnique({ where: { id: userId, disabled: false } })) return;
    throw new APIError("FORBIDDEN", { message: "This account is disabled. Ask an administrator." });
  };
  // Plumbline never calls a provider on anyone's behalf, so it keeps none of its tokens.
  const dropTokens = async (): Promise<{ data: Record<string, null> }> => ({
    data: { accessToken: null, refreshToken: null, idToken: null },
  });
  return betterAuth<BetterAuthOptions>({
    secret,
    baseURL: origins[0],
    trustedOrigins: [...origins],
    database: prismaAdapter(db, { provider: "postgresql" }),
    emailAndPassword: { enabled: true, disableSignUp: true },
    session: { expiresIn: readSettings().PLUMBLINE_SESSION_HOURS * 3600, disableSessionRefresh: true },
    // Its own limiter counts successes too, and knows nothing of the account that is being guessed at.
    rateLimit: { enabled: false },
    hooks: throttling(db),
    databaseHooks: { session: { create: { before: refuseDisabled } }, account: { create: { before: dropTokens } } },
    advanced: cookieOptions(cookiePrefix, origins[0]!),
    telemetry: { enabled: false },
    logger: { disabled: true },
    ...more,
  });
}
