import { database, providerAuthentication } from "@/components/request/context";
import { orRefusal } from "@/components/request/refusals";
import { afterSignIn, nextPath } from "@/components/request/visit";
import { Refusal } from "@/lib/core/errors";
import { countAttempt, senderOf } from "@/lib/access/sign-in/attempts";
import { configuredProvider, PROVIDER_ID } from "@/lib/access/sign-in/oidc";
import { discover } from "@/lib/access/sign-in/oidc-identity";
import { sha256 } from "@/lib/platform/hash";
import { log } from "@/lib/platform/watch/log";

const redirectTo = (location: string, cookies: readonly string[] = []): Response =>
  new Response(null, {
    status: 303,
    headers: [
      ["location", location],
      ["cache-control", "no-store"],
      ...cookies.map((cookie): [string, string] => ["set-cookie", cookie]),
    ],
  });

/** Sends the browser to the identity provider. */
export async function GET({ url, headers }: Request): Promise<Response> {
  const provider = configuredProvider();
  if (!provider) return redirectTo("/sign-in");
  const limit = { key: `provider ${sha256(senderOf(headers))}`, most: 100, minutes: 5 };
  if (await orRefusal(() => countAttempt(database(), limit))) return redirectTo("/sign-in?error=too_many");
  try {
    await discover(provider.issuer);
  } catch (error) {
    log.error((error as Error).message);
    return redirectTo(`/sign-in?error=${error instanceof Refusal ? "wrong_issuer" : "unreachable"}`);
  }
  const callbackURL = afterSignIn(nextPath(new URL(url).searchParams.get("next")));
  const body = { provider: PROVIDER_ID, callbackURL, errorCallbackURL: "/sign-in" };
  const answer = await providerAuthentication()!.api.signInSocial({ body, asResponse: true });
  const location = answer.headers.get("location");
  return location ? redirectTo(location, answer.headers.getSetCookie()) : redirectTo("/sign-in?error=unreachable");
}
