import pg from "pg";
import { Refusal } from "../../core/errors";
import { DISK_FULL, outageOf } from "../outage";
import { withOurSettings } from "./session-settings";

/** A lost connection also fails the query in hand, which is where it is reported. */
export const clientFor = (connectionString: string): pg.Client =>
  new pg.Client({ connectionString, connectionTimeoutMillis: 10_000 }).on("error", () => {});

/** Runs `work` on a connection of its own. A transaction that it leaves open is rolled back. */
export async function withSession<Result>(url: string, work: (client: pg.Client) => Promise<Result>): Promise<Result> {
  let client: pg.Client;
  try {
    client = clientFor(withOurSettings(url));
    await client.connect();
  } catch (error) {
    if (outageOf(error)?.message === DISK_FULL) throw error;
    const { message, code } = error as NodeJS.ErrnoException;
    throw new Refusal("unavailable", `The database cannot be reached: ${message || code}. Check DATABASE_URL.`);
  }
  try {
    return await work(client);
  } finally {
    await client.end();
  }
}
