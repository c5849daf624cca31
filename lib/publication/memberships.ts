import { groupBy } from "../core/collections";
import type { Day } from "../core/time/day";
import { utcDay, type Instant } from "../core/time/instant";
import type { Scope } from "../platform/context";
import { Prisma } from "../platform/database/client";
import { stood } from "../calculation/point-in-time";
import { listNotices } from "./notices";

/** One unbroken stay of an asset in an index. */
export interface Stay {
  readonly ticker: string;
  readonly asset: string;
  readonly joined: Day;
  readonly left?: Day;
}

/** Every stay of one asset in some indices, oldest first. */
export async function staysOf({ db }: Scope, tickers: readonly string[], asset: string, at?: Instant): Promise<Stay[]> {
  const has = (list: "added" | "removed"): Prisma.Sql =>
    Prisma.sql`details -> ${list}::text @> to_jsonb(${asset}::text)`;
  const rows = await db.$queryRaw<{ ticker: string; day: Day }[]>`
    SELECT ticker, day::text FROM "Change" r
    WHERE ticker = ANY(${tickers}::text[]) AND (${has("added")} OR ${has("removed")}) AND ${stood({ at })} ORDER BY r.day, id`;
  // It joins and leaves by turns.
  return [...groupBy(rows, ({ ticker }) => ticker)].flatMap(([ticker, moves]) =>
    moves.flatMap(({ day }, turn) =>
      turn % 2 === 0 ? { ticker, asset, joined: day, left: moves[turn + 1]?.day } : [],
    ),
  );
}

export interface AnnouncedMove {
  readonly ticker: string;
  readonly asset: string;
  readonly change: "added" | "removed";
  readonly effective: Day;
}

/** The additions and deletions of the reviews that are announced for some indices, from today on. */
export async function announcedMoves(
  { db, now }: Scope,
  tickers: readonly string[],
  at?: Instant,
): Promise<AnnouncedMove[]> {
  const upcomingOn = utcDay(Math.min(now, at ?? now) as Instant);
  const { notices } = await listNotices(db, { among: [...tickers], upcomingOn, at });
  return notices.flatMap((notice) =>
    notice.kind === "review" && tickers.includes(notice.tickers[0]!)
      ? notice.weights.flatMap(({ asset, change }) =>
          change === "kept" ? [] : { ticker: notice.tickers[0]!, asset, change, effective: notice.effective },
        )
      : [],
  );
}

/** The assets that some indices have ever held, or are announced to take on. */
export async function assetsOf(scope: Scope, tickers: readonly string[], at?: Instant): Promise<string[]> {
  const rows = await scope.db.$queryRaw<{ asset: string }[]>`
    SELECT DISTINCT jsonb_array_elements_text(details -> 'added') AS asset FROM "Change" r
    WHERE ticker = ANY(${tickers}::text[]) AND ${stood({ at })}`;
  return [...new Set([...rows, ...(await announcedMoves(scope, tickers, at))].map(({ asset }) => asset))];
}
