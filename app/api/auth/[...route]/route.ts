import { authentication, providerAuthentication } from "@/app/_server/context";
import { PROVIDER_ID } from "@/lib/platform/accounts/oidc";

// The rest of better-auth's routes would change an account without a ledger entry.
const OFFERED = ["sign-in/email", "sign-out", "get-session", "sandbox/sign-in"];

export async function POST(request: Request): Promise<Response> {
  const route = new URL(request.url).pathname.replace("/api/auth/", "");
  const auth =
    route === `callback/${PROVIDER_ID}` ? providerAuthentication() : OFFERED.includes(route) && authentication();
  return auth ? auth.handler(request) : new Response(null, { status: 404 });
}

export const GET = POST;
