import type { BetterAuthOptions } from "better-auth";
import { genericOAuth } from "better-auth/plugins/generic-oauth";
import type { Database } from "../../platform/database/client";
import { readSettings } from "../../platform/settings";
import { log } from "../../platform/watch/log";
import { discoveryUrl, identityOf } from "./oidc-identity";
import { isStaff } from "../roles";
import type { Role } from "../../platform/actor";

export const PROVIDER_ID = "oidc";

export interface Provider {
  readonly name: string;
  readonly issuer: string;
  readonly clientId: string;
  readonly clientSecret?: string;
}

export function configuredProvider(): Provider | undefined {
  const settings = readSettings();
  const { PLUMBLINE_OIDC_ISSUER: issuer, PLUMBLINE_OIDC_CLIENT_ID: clientId } = settings;
  if (!issuer || !clientId) return undefined;
  return { name: settings.PLUMBLINE_OIDC_NAME, issuer, clientId, clientSecret: settings.PLUMBLINE_OIDC_CLIENT_SECRET };
}

/** The provider says who someone is. Whether they have an account, and their role, is for an administrator here. */
export function providerOptions(db: Database, { issuer, clientId, clientSecret }: Provider): BetterAuthOptions {
  const provider = {
    providerId: PROVIDER_ID,
    discoveryUrl: discoveryUrl(issuer),
    getUserInfo: (tokens: Parameters<typeof identityOf>[1]) =>
      identityOf(issuer, tokens).catch(
        (error: Error) => (log.error(`Signing in through the provider failed: ${error.message}`), null),
      ),
    clientId,
    clientSecret,
    scopes: ["openid", "email", "profile"],
    requireIdTokenVerification: true,
    disableSignUp: true,
  };
  return {
    plugins: [genericOAuth({ config: [provider] })],
    // Nobody can make their own account, so an address here is always one that an administrator gave.
    account: { updateAccountOnSignIn: false, accountLinking: { requireLocalEmailVerified: false } },
    user: {
      async validateUserInfo({ user: { id, email, emailVerified } }) {
        const user = id ? await db.user.findUnique({ where: { id, disabled: false } }) : null;
        const isInvited = user && emailVerified && user.email === email && isStaff(user.role as Role);
        return isInvited ? undefined : { error: "not_invited" };
      },
    },
    onAPIError: { errorURL: "/sign-in" },
  };
}
