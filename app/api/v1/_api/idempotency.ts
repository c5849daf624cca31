import { createCipheriv, createDecipheriv, createHmac, randomBytes } from "node:crypto";
import { setTimeout as pause } from "node:timers/promises";
import type { Queries } from "@/lib/platform/database/client";
import { hashOf, sha256 } from "@/lib/platform/hash";
import { DATABASE_LOST, outageOf } from "@/lib/platform/outage";
import type { Caller, Host } from "./caller";
import type { Call } from "./operation";
import { Problem, problemResponse } from "./respond";

const KEPT_MS = 24 * 3600_000;
const PATIENCE_MS = 10_000;
const POLL_MS = 100;
const [NONCE_BYTES, TAG_BYTES] = [12, 16];
const IN_DOUBT =
  "The database was lost during the first request with this Idempotency-Key. Check whether it took effect before you use a new key.";

// An answer may hold a secret that is shown only once, so it is kept under a key that the database does not have.
async function seal(key: Buffer, response: Response): Promise<Uint8Array<ArrayBuffer>> {
  const body = Buffer.from(await response.clone().arrayBuffer()).toString("base64");
  const nonce = randomBytes(NONCE_BYTES);
  const cipher = createCipheriv("aes-256-gcm", key, nonce);
  const text = JSON.stringify({ status: response.status, headers: [...response.headers], body });
  return Buffer.concat([nonce, cipher.update(text), cipher.final(), cipher.getAuthTag()]);
}

function replay(key: Buffer, sealed: Uint8Array): Response {
  const decipher = createDecipheriv("aes-256-gcm", key, sealed.subarray(0, NONCE_BYTES));
  decipher.setAuthTag(sealed.subarray(-TAG_BYTES));
  const text = Buffer.concat([decipher.update(sealed.subarray(NONCE_BYTES, -TAG_BYTES)), decipher.final()]).toString();
  const { status, headers, body } = JSON.parse(text) as { status: number; headers: [string, string][]; body: string };
  return new Response(body ? Buffer.from(body, "base64") : null, {
    status,
    headers: [...headers, ["idempotent-replayed", "true"]],
  });
}

/** Takes the key and returns nothing, or returns the answer of the request that took it first. */
async function claim(db: Queries, id: string, request: string): Promise<Uint8Array | undefined> {
  await db.idempotencyKey.deleteMany({ where: { takenAt: { lt: new Date(Date.now() - KEPT_MS) } } });
  for (let waited = 0; waited < PATIENCE_MS; waited += POLL_MS) {
    const { count } = await db.idempotencyKey.createMany({
      data: { id, request, takenAt: new Date() },
      skipDuplicates: true,
    });
    if (count === 1) return undefined;
    const first = await db.idempotencyKey.findUnique({ where: { id } });
    if (first && first.request !== request)
      throw new Problem(422, "This Idempotency-Key was used for another request. Use a new key.");
    if (first?.answer) return first.answer;
    await pause(POLL_MS);
  }
  const detail =
    "The first request with this Idempotency-Key is still running, or its server stopped. Try again; if this lasts, check whether it took effect before you use a new key.";
  throw new Problem(409, detail, { "retry-after": "5" });
}

/** Runs a write at most once for each Idempotency-Key. A refusal changed nothing, and so gives its key back. */
export async function once(
  { secret }: Host,
  caller: Caller,
  call: Call,
  run: () => Promise<Response>,
): Promise<Response> {
  const { context, request, input, upload } = call;
  const given = request.headers.get("idempotency-key");
  if (given === null) return run();
  if (!/^[ -~]{1,255}$/.test(given))
    throw new Problem(400, "Idempotency-Key must be 1 to 255 ASCII characters, such as a UUID.");

  const key = createHmac("sha256", secret).update(`idempotency ${caller.name}\n${given}`).digest();
  const id = sha256(key);
  const { pathname, search } = new URL(request.url);
  const asked = hashOf([request.method, pathname, search, input ?? null, upload.name, sha256(upload.bytes)]);
  const earlier = await claim(context.db, id, createHmac("sha256", key).update(asked).digest("hex"));
  if (earlier) return replay(key, earlier);

  const response = await run();
  const isInDoubt = response.status === 503 && (await response.clone().text()).includes(DATABASE_LOST);
  const answer = isInDoubt ? problemResponse(new Problem(409, IN_DOUBT)) : response;
  try {
    if (response.ok || response.status === 500 || isInDoubt) {
      await context.db.idempotencyKey.update({ where: { id }, data: { answer: await seal(key, answer) } });
    } else await context.db.idempotencyKey.delete({ where: { id } });
  } catch (error) {
    // The caller must still learn how the write went. The key stays taken, so it cannot be done twice.
    if (!outageOf(error)) throw error;
  }
  return response;
}
