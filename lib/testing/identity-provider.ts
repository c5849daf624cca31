import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import Provider from "oidc-provider";

/**
 * A certified OpenID provider on loopback, at which `person` is always the one who signs in. Like Okta, it gives the
 * address's claims through UserInfo. `person.inToken` are put in the ID token, as Entra ID does.
 */
export async function startProvider(redirectUri: string) {
  const person = { email: "", claims: {}, inToken: {} };
  const client = { client_id: "plumbline", client_secret: "a secret for tests" };
  const server = createServer();
  await once(server.listen(0, "127.0.0.1"), "listening");
  const issuer = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const provider = new Provider(issuer, {
    clients: [{ ...client, redirect_uris: [redirectUri] }],
    claims: { openid: ["sub"], email: ["email", "email_verified", "xms_edov"], profile: ["name"] },
    conformIdTokenClaims: false,
    cookies: { keys: ["a key for tests"] },
    features: { devInteractions: { enabled: false } },
    // Its own session is over at once, so each sign-in asks who it is.
    expiresWithSession: () => false,
    ttl: { AccessToken: 60, Grant: 60, IdToken: 60, Interaction: 60, Session: 60 },
    findAccount: (_, sub) => ({
      accountId: sub,
      claims: (use) => ({ sub, ...(use === "id_token" ? person.inToken : person.claims) }),
    }),
  });
  const answer = provider.callback();
  server.on("request", async (request, response) => {
    if (request.url!.startsWith("/auth?")) delete request.headers.cookie;
    if (!request.url!.startsWith("/interaction/")) return answer(request, response);
    const accountId = `id of ${person.email}`;
    const grant = new provider.Grant({ accountId, clientId: client.client_id });
    grant.addOIDCScope("openid email profile");
    await provider.interactionFinished(request, response, {
      login: { accountId },
      consent: { grantId: await grant.save() },
    });
  });
  return {
    person,
    settings: {
      PLUMBLINE_OIDC_ISSUER: issuer,
      PLUMBLINE_OIDC_CLIENT_ID: client.client_id,
      PLUMBLINE_OIDC_CLIENT_SECRET: client.client_secret,
    },
    stop: () => void server.close().closeAllConnections(),
  };
}
