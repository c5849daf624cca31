import { z } from "zod";
import { Refusal } from "../../core/errors";

const PATIENCE_MS = 10_000;

const discovery = z.object({ issuer: z.string(), userinfo_endpoint: z.url().optional() });
// Some providers send a claim's truth as text.
const truth = z.union([z.boolean(), z.stringbool()]).optional().catch(undefined);
const claims = z.object({
  sub: z.string(),
  iss: z.string().optional(),
  email: z.string().optional(),
  email_verified: truth,
  /** Entra ID's word that the tenant owns the address's domain. It sends no `email_verified`. */
  xms_edov: truth,
});

export const discoveryUrl = (issuer: string): string => `${issuer.replace(/\/$/, "")}/.well-known/openid-configuration`;
const isSameIssuer = (one: string, other = ""): boolean => discoveryUrl(one) === discoveryUrl(other);

async function fetchJson(url: string, headers?: Record<string, string>): Promise<unknown> {
  const response = await fetch(url, { headers, signal: AbortSignal.timeout(PATIENCE_MS) });
  if (!response.ok) throw new Error(`${url} answered ${response.status}.`);
  return response.json();
}

/** OpenID Connect Discovery 4.3: the document must name the issuer that it was asked of. */
export async function discover(issuer: string): Promise<z.output<typeof discovery>> {
  const found = discovery.parse(await fetchJson(discoveryUrl(issuer)));
  if (isSameIssuer(issuer, found.issuer)) return found;
  throw new Refusal("conflict", `PLUMBLINE_OIDC_ISSUER is ${issuer}, and the provider calls itself ${found.issuer}.`);
}

export type Identity = {
  readonly id: string;
  readonly sub: string;
  readonly email?: string;
  readonly emailVerified: boolean;
};

/** Whom the provider vouches for. better-auth has verified the ID token's signature, audience and nonce. */
export async function identityOf(
  issuer: string,
  { idToken, accessToken }: { idToken?: string; accessToken?: string },
): Promise<Identity | null> {
  if (!idToken) return null;
  const token = claims.parse(JSON.parse(Buffer.from(idToken.split(".")[1]!, "base64url").toString()));
  if (!isSameIssuer(issuer, token.iss)) return null;
  const { sub } = token;
  const said = token.email_verified ?? token.xms_edov;
  if (token.email && said !== undefined) return { id: sub, sub, email: token.email, emailVerified: said };

  // Okta, like the standard itself, keeps these claims for UserInfo once it has issued an access token.
  const { userinfo_endpoint: endpoint } = await discover(issuer);
  const info = endpoint ? claims.parse(await fetchJson(endpoint, { authorization: `Bearer ${accessToken}` })) : token;
  if (info.sub !== sub) return null;
  return { id: sub, sub, email: info.email ?? token.email, emailVerified: Boolean(info.email && info.email_verified) };
}
