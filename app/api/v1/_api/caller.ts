import type { Keyring } from "@/lib/ledger/signing/keyring";
import { senderOf } from "@/lib/access/sign-in/attempts";
import { actorOfKey } from "@/lib/access/sign-in/keys";
import type { Actor } from "@/lib/platform/actor";
import type { SessionUse, Visit } from "@/lib/access/sign-in/sessions";
import type { Context } from "@/lib/platform/context";
import { strangerAt } from "@/lib/platform/rate-limit";
import { wantsEvents } from "./event-stream";
import { Problem } from "./respond";

/** What the API needs of the server that it runs in. */
export interface Host {
  readonly visitor: Context;
  /** The addresses at which people reach the app, the main one first. */
  readonly origins: readonly string[];
  readonly secret: string;
  readonly keyring: Keyring;
  readonly visitOf: (request: Request, use: SessionUse) => Promise<Visit | undefined>;
}

export interface Caller extends Partial<Pick<Visit, "hasJustSignedIn" | "needs">> {
  readonly actor?: Actor;
  readonly address: string;
  /** Whose rate limit and idempotency keys these are. */
  readonly name: string;
  /** Why it is turned away, once the attempt has been counted. */
  readonly problem?: Problem;
}

export const isWrite = ({ method }: Request): boolean => !["GET", "HEAD", "OPTIONS"].includes(method);

/** Feed readers know only Basic. A browser repeats that by itself, so it is good for no write. */
function keyOf(request: Request): string | undefined {
  const [, scheme = "", value = ""] = /^(\w+)\s*(.*)$/.exec(request.headers.get("authorization") ?? "") ?? [];
  if (/^bearer$/i.test(scheme)) return value;
  if (!/^basic$/i.test(scheme) || isWrite(request)) return undefined;
  // Any other password is meant for a proxy.
  return /:(plb_[\w-]+)$/.exec(Buffer.from(value, "base64").toString())?.[1];
}

export async function identify({ visitor, origins, visitOf }: Host, request: Request): Promise<Caller> {
  const { headers } = request;
  const stranger = strangerAt(senderOf(headers));
  const { address } = stranger;
  const known = (actor: Actor): Caller => ({ actor, address, name: `account ${actor.id}` });

  const key = keyOf(request);
  if (key !== undefined) {
    const actor = await actorOfKey(visitor.db, key);
    if (actor) return known(actor);
    return { ...stranger, problem: new Problem(401, "The API key is unknown, expired or revoked.") };
  }
  const visit = headers.has("cookie") ? await visitOf(request, { isPassive: wantsEvents(request) }) : undefined;
  if (!visit || visit.needs) return { ...stranger, needs: visit?.needs };
  // A browser adds the cookie to whatever another site makes it send.
  if (isWrite(request) && !origins.includes(headers.get("origin") ?? "")) {
    const detail = `A write with a session needs the header Origin: ${origins[0]}. A program can use an API key instead.`;
    return { ...stranger, problem: new Problem(403, detail) };
  }
  return { ...known(visit.actor), hasJustSignedIn: visit.hasJustSignedIn };
}
