import { setTimeout as pause } from "node:timers/promises";
import pg from "pg";

const PULSE_MS = 5000;
const PATIENCE_MS = 10_000;
const RETRY_MS = 500;
const TOO_MANY_CONNECTIONS = "53300";

/** Holds one connection, and says when no new one can be had, and when one can again. It ends with the signal. */
export async function watchDatabase(
  url: string,
  onChange: (isUp: boolean) => void,
  signal: AbortSignal,
): Promise<void> {
  let wasUp = true;
  const note = (isUp: boolean): void => {
    if (isUp !== wasUp && !signal.aborted) onChange((wasUp = isUp));
  };
  while (!signal.aborted) {
    const config = { connectionString: url, connectionTimeoutMillis: PATIENCE_MS, query_timeout: PATIENCE_MS };
    const lost = new AbortController();
    const hangUp = (): void => lost.abort();
    const client = new pg.Client(config).on("error", hangUp);
    signal.addEventListener("abort", hangUp, { signal: lost.signal });
    const failure = await client.connect().then(
      () => undefined,
      (error: pg.DatabaseError) => error,
    );
    // The connections that the app already has may be working well.
    note(!failure || failure.code === TOO_MANY_CONNECTIONS);
    const keepAsking = async (): Promise<never> => {
      for (;;) await pause(PULSE_MS, undefined, { signal: lost.signal }).then(() => client.query("SELECT"));
    };
    await (failure ? pause(RETRY_MS) : keepAsking().catch(() => {}));
    hangUp();
    void client.end().catch(() => {});
  }
}
