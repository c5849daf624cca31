import { createApi } from "../../app/api/v1/_api/dispatch";
import { OPERATIONS } from "../../app/api/v1/_operations";
import type { Keyring } from "../ledger/signing/keyring";
import type { Context } from "../platform/context";

export const ORIGIN = "http://localhost:3000";

/**
 * The API of a test's sandbox, with no server: `api("operator", "POST /events", body)`. The caller is a sample
 * account's session, or "visitor". A body that is not text, bytes or a form goes as JSON.
 */
export function apiOf(
  box: { visitor: Context; as: (name: string) => Context; keyring?: Keyring },
  operations = OPERATIONS,
) {
  const answer = createApi(operations, {
    visitor: box.visitor,
    origins: [ORIGIN],
    secret: "a secret for tests",
    keyring: box.keyring ?? { place: "A sandbox without withKey", read: () => [] },
    async visitOf({ headers }) {
      const { actor } = box.as(headers.get("cookie")!);
      return actor && { sessionId: "", actor, hasJustSignedIn: true };
    },
  });
  return async (who: string, line: string, body?: unknown, more: Record<string, string> = {}) => {
    const [method, path] = line.split(" ");
    const isRaw =
      body === undefined || typeof body === "string" || body instanceof Uint8Array || body instanceof FormData;
    const headers = {
      ...(who !== "visitor" && { cookie: who, origin: ORIGIN }),
      ...(!isRaw && { "content-type": "application/json" }),
      ...more,
    };
    const response = await answer(
      new Request(`${ORIGIN}/api/v1${path}`, {
        method,
        headers,
        body: isRaw ? (body as BodyInit) : JSON.stringify(body),
      }),
    );
    const bytes = Buffer.from(await response.arrayBuffer());
    const text = bytes.toString();
    const json = /json/.test(response.headers.get("content-type") ?? "") ? JSON.parse(text) : undefined;
    return { status: response.status, headers: response.headers, bytes, text, json };
  };
}
