import { authentication, providerAuthentication } from "@/app/_server/context";
import { orProblem } from "@/app/api/v1/_api/dispatch";
import { readBytes } from "@/app/api/v1/_api/read-request";
import { PROVIDER_ID } from "@/lib/platform/accounts/oidc";

// The rest of better-auth's routes would change an account without a ledger entry.
const OFFERED = ["sign-in/email", "sign-out", "get-session", "sandbox/sign-in"];
// better-auth would read a body of any size, from anyone.
const MAX_BYTES = 16 * 2 ** 10;

export async function POST(request: Request): Promise<Response> {
  const route = new URL(request.url).pathname.replace("/api/auth/", "");
  const auth =
    route === `callback/${PROVIDER_ID}` ? providerAuthentication() : OFFERED.includes(route) && authentication();
  if (!auth) return new Response(null, { status: 404 });
  const { url, method, headers } = request;
  if (method !== "POST") return auth.handler(request);
  return orProblem(async () =>
    auth.handler(new Request(url, { method, headers, body: await readBytes(request, MAX_BYTES) })),
  );
}

export const GET = POST;
