import { Refusal } from "../../core/errors";
import { instantOf, type Instant } from "../../core/time/instant";
import type { FeedTerms } from "../connectors/terms";
import { fromJson, type Prisma, type Queries } from "../../platform/database/client";
import { enqueue } from "../../platform/queue";

/** For this long a failing feed holds the closes that need it. Then the checks decide, and staff are told. */
export const PATIENCE_MS = 30 * 60_000;

/** A feed of ticks that has said nothing for this long has stopped. */
export const SILENT_MS = 2 * 60_000;
// A pull that is this far overdue was never tried, because Plumbline itself was down.
const UNTRIED_MS = 5 * 60_000;

export interface Feed {
  readonly name: string;
  readonly terms: FeedTerms;
  readonly paused: boolean;
  /** It has no more to give on anything up to this moment. */
  readonly through?: Instant;
  readonly heardAt?: Instant;
  readonly nextAt: Instant;
  readonly isPulling: boolean;
  readonly problem?: string;
  readonly failingSince?: Instant;
  /** While it fails, closes wait for it until then. */
  readonly waitedUntil?: Instant;
  readonly notes: readonly string[];
  /** The assets whose daily rows its last pull could not get. */
  readonly lacking: readonly string[];
}

const momentOf = (date: Date | null): Instant | undefined => (date ? instantOf(date) : undefined);

export async function loadFeeds(db: Queries, where: Prisma.FeedWhereInput = {}): Promise<Feed[]> {
  const rows = await db.feed.findMany({ where, omit: { cursor: true }, orderBy: { name: "asc" } });
  return rows.map((row) => ({
    name: row.name,
    terms: fromJson<FeedTerms>(row.terms),
    paused: row.paused,
    through: momentOf(row.through),
    heardAt: momentOf(row.heardAt),
    nextAt: instantOf(row.nextAt),
    isPulling: row.leasedUntil !== null && row.leasedUntil > new Date(),
    problem: row.problem ?? undefined,
    failingSince: momentOf(row.failingSince),
    waitedUntil: momentOf(row.waitedUntil),
    notes: row.notes,
    lacking: row.lacking,
  }));
}

export async function loadFeed(db: Queries, name: string): Promise<Feed> {
  const feed = (await loadFeeds(db)).find((one) => one.name === name);
  if (!feed) throw new Refusal("not-found", "There is no feed of that name. Add it under Data, Feeds.");
  return feed;
}

export const hasFailedLong = ({ failingSince }: Feed, now: Instant): boolean =>
  failingSince !== undefined && now - failingSince >= PATIENCE_MS;

/** Whether closes wait for a feed, because it can still bring what they lack. */
export function isWaitedFor({ terms, paused, heardAt, nextAt, waitedUntil }: Feed, now: Instant): boolean {
  if (paused) return false;
  if (terms.connector === "push") return heardAt !== undefined && now - heardAt <= SILENT_MS;
  return waitedUntil === undefined || now < waitedUntil || now - nextAt > UNTRIED_MS;
}

export const enqueuePull = (db: Queries, name: string): Promise<void> =>
  enqueue(db, "pull", { payload: { name }, key: `pull ${name}` });
