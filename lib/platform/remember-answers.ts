import type { Queries } from "./database/client";
import { cacheOf, type Cache } from "./remember";
import { together } from "./together";

const MOST_BYTES = 64 * 2 ** 20;
const BYTES_BESIDE_EACH = 4096;
// Only staff see a back-test, and one may follow another for as long as they try things out.
const SHOWS_NOTHING = "change.back-tested";

/** Whatever changes what a reader is shown, or may see, writes to the ledger or to the store, or is the time passing. */
export async function readState(db: Queries): Promise<string> {
  const [{ state }] = await db.$queryRaw<[{ state: string }]>`
    SELECT concat_ws(' ',
      (SELECT sequence FROM "LedgerEntry" WHERE type <> ${SHOWS_NOTHING} ORDER BY sequence DESC LIMIT 1),
      (SELECT max(id) FROM "Batch"),
      coalesce((SELECT c::text FROM "SandboxClock" c LIMIT 1), date_trunc('minute', now())::text)) AS state`;
  return state;
}

type Answer = { readonly body: string | Uint8Array };
const bytesOf = ({ body }: Answer, key: string): number => body.length + key.length + BYTES_BESIDE_EACH;

/**
 * Keeps whole answers for as long as nothing happens. Each request asks the database whether anything has, so no
 * server gives a superseded answer, whichever one made the correction. A key must name the reader, if there is one.
 */
export function rememberingAnswers<Value extends Answer>(db: Queries): Cache<Value> {
  const stateNow = together(() => readState(db));
  let current: { state: string; cached: Cache<Value> } | undefined;
  return async (key, make) => {
    const { value: state } = await stateNow();
    if (state !== current?.state) current = { state, cached: cacheOf<Value>(MOST_BYTES, bytesOf) };
    return current.cached(key, make);
  };
}
