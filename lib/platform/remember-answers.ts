import type { Queries } from "./database/client";
import { together } from "./together";

const MOST_BYTES = 64 * 2 ** 20;
const BYTES_BESIDE_EACH = 4096;
// Only staff see a back-test, and one may follow another for as long as they try things out.
const SHOWS_NOTHING = "change.back-tested";

/** Whatever changes what a reader is shown, or may see, writes to the ledger or to the store, or is the time passing. */
async function readState(db: Queries): Promise<string> {
  const [{ state }] = await db.$queryRaw<[{ state: string }]>`
    SELECT concat_ws(' ',
      (SELECT sequence FROM "LedgerEntry" WHERE type <> ${SHOWS_NOTHING} ORDER BY sequence DESC LIMIT 1),
      (SELECT max(id) FROM "Batch"),
      coalesce((SELECT c::text FROM "SandboxClock" c LIMIT 1), date_trunc('minute', now())::text)) AS state`;
  return state;
}

type Answer = { readonly body: string | Uint8Array };
type Kept<Value> = { readonly answer: Promise<Value>; bytes: number };
export type RememberAnswer<Value> = (key: readonly unknown[], make: () => Promise<Value>) => Promise<Value>;

/**
 * Keeps whole answers for as long as nothing happens. Each request asks the database whether anything has, so no
 * server gives a superseded answer, whichever one made the correction. A key must name the reader, if there is one.
 */
export function rememberingAnswers<Value extends Answer>(db: Queries): RememberAnswer<Value> {
  const stateNow = together(() => readState(db));
  let current = { state: "", bytes: 0, kept: new Map<string, Kept<Value>>() };
  return async (parts, make) => {
    const { value: state } = await stateNow();
    if (state !== current.state) current = { state, bytes: 0, kept: new Map() };
    const [store, key] = [current, JSON.stringify(parts)];
    const known = store.kept.get(key);
    const entry = known ?? { answer: make(), bytes: 0 };
    store.kept.delete(key);
    store.kept.set(key, entry);
    if (known) return known.answer;

    const answer = await entry.answer.catch((error: unknown) => {
      if (store.kept.get(key) === entry) store.kept.delete(key);
      throw error;
    });
    if (store.kept.get(key) !== entry) return answer;
    entry.bytes = answer.body.length + key.length + BYTES_BESIDE_EACH;
    store.bytes += entry.bytes;
    for (const [oldest, { bytes }] of store.kept) {
      if (store.bytes <= MOST_BYTES) break;
      store.kept.delete(oldest);
      store.bytes -= bytes;
    }
    return answer;
  };
}
