import { authentication, database, providerAuthentication, visitOf } from "@/components/request/context";
import { orProblem } from "@/app/api/v1/_api/dispatch";
import { readBytes } from "@/app/api/v1/_api/read-request";
import { PROVIDER_ID } from "@/lib/access/sign-in/oidc";

// The rest of better-auth's routes would change an account without a ledger entry.
const OFFERED = ["sign-in/email", "sign-out", "get-session", "sandbox/sign-in"];
// better-auth would read a body of any size, from anyone.
const MAX_BYTES = 16 * 2 ** 10;

/** The token belongs in the cookie alone, where no script can read it. */
async function withoutToken(answer: Response): Promise<Response> {
  if (!answer.ok || !answer.headers.get("content-type")?.includes("json")) return answer;
  const body = JSON.stringify(await answer.json(), (name, value: unknown) => (name === "token" ? undefined : value));
  const headers = new Headers(answer.headers);
  headers.set("cache-control", "no-store");
  return new Response(body, { status: answer.status, headers });
}

export async function POST(request: Request): Promise<Response> {
  const route = new URL(request.url).pathname.replace("/api/auth/", "");
  const auth =
    route === `callback/${PROVIDER_ID}` ? providerAuthentication() : OFFERED.includes(route) && authentication();
  if (!auth) return new Response(null, { status: 404 });
  const { url, method, headers } = request;
  return orProblem(async () => {
    const earlier = await visitOf(headers, { isPassive: true });
    const answer = await auth.handler(
      method === "POST" ? new Request(url, { method, headers, body: await readBytes(request, MAX_BYTES) }) : request,
    );
    // The browser drops its earlier session's cookie for the new one, and a copy of that must not live on.
    if (earlier && answer.headers.getSetCookie().some((cookie) => /session_token=[^;]/.test(cookie)))
      await database().session.deleteMany({ where: { id: earlier.sessionId } });
    return withoutToken(answer);
  });
}

export const GET = POST;
