import type { Book } from "../engine/models/holdings/holdings";
import type { Day } from "../core/time/day";
import { instantOf } from "../core/time/instant";
import { storedChange, type ChangeDetails } from "../ledger/stored-shapes";
import type { Knowledge } from "../market/store/knowledge";
import { Prisma, type Queries } from "../platform/database/client";
import { stood, type PointInTime } from "./point-in-time";
import { holdingsOf } from "./compositions/store";

export type PublishedChange = ChangeDetails & { readonly day: Day };
export type Position = Pick<Book, "holdings" | "divisor">;

interface ChangeFilter extends PointInTime {
  readonly day?: Day;
  /** A broad index reinvests thousands a year, as staking does daily, and none adds or removes a constituent. */
  readonly withoutDividends?: boolean;
}

/** Every change to an index's holdings or divisor, or one day's, oldest first. */
export async function changesOf(
  db: Queries,
  ticker: string,
  { day, withoutDividends = false, ...known }: ChangeFilter = {},
): Promise<PublishedChange[]> {
  const rows = await db.$queryRaw<{ day: Day; details: unknown }[]>`
    SELECT day::text, details FROM "Change" r
    WHERE ticker = ${ticker} ${day ? Prisma.sql`AND day = ${day}::date` : Prisma.empty} AND ${stood(known)}
      AND NOT (${withoutDividends} AND details ->> 'cause' IN ('dividend', 'staking')) ORDER BY r.day, id`;
  return rows.map((row) => ({ ...storedChange.parse(row.details), day: row.day }));
}

const PAGE = 500;

/** The latest changes, newest first. `older` is the `before` of the next page, and counts from the first change. */
export async function latestChanges(
  db: Queries,
  ticker: string,
  { before = 2 ** 31 - 1, ...known }: PointInTime & { readonly before?: number },
): Promise<{ changes: PublishedChange[]; older?: number }> {
  const rows = await db.$queryRaw<{ day: Day; details: unknown; number: number }[]>`
    SELECT day::text, details, number FROM (
      SELECT day, details, (row_number() OVER (ORDER BY r.day, id))::int AS number FROM "Change" r
      WHERE ticker = ${ticker} AND ${stood(known)}) numbered
    WHERE number < ${before} ORDER BY number DESC LIMIT ${PAGE}`;
  const last = rows.at(-1)?.number ?? 1;
  return {
    changes: rows.map((row) => ({ ...storedChange.parse(row.details), day: row.day })),
    older: last > 1 ? last : undefined,
  };
}

/** What an index held once a day's close, and all that followed it, was done. */
export async function positionAfter(
  db: Queries,
  ticker: string,
  day: Day,
  known: PointInTime = {},
): Promise<Position | undefined> {
  const [row] = await db.$queryRaw<{ composition: string; divisor: string }[]>`
    SELECT "compositionHash" AS composition, details ->> 'divisor' AS divisor FROM "Change" r
    WHERE ticker = ${ticker} AND day <= ${day}::date AND ${stood(known)} ORDER BY day DESC, id DESC LIMIT 1`;
  return row && { holdings: await holdingsOf(db, row.composition), divisor: row.divisor };
}

/** The position that a change left, with what was known when it was made. */
export interface Step extends Pick<ChangeDetails, "timing" | "cause" | "text" | "divisor"> {
  readonly day: Day;
  readonly composition: string;
  readonly known: Knowledge;
}

/** The changes from the last day with any before `from`, through `through`, oldest first. */
export async function stepsOf(
  db: Queries,
  ticker: string,
  from: Day,
  through: Day,
  known: PointInTime,
): Promise<Step[]> {
  const rows = await db.$queryRaw<(Omit<Step, "known"> & { publishedAt: Date; batch: number })[]>`
    SELECT day::text, details ->> 'timing' AS timing, details ->> 'cause' AS cause, details ->> 'text' AS text,
      details ->> 'divisor' AS divisor, "compositionHash" AS composition, "publishedAt", batch
    FROM "Change" r WHERE ticker = ${ticker} AND ${stood(known)} AND day <= ${through}::date AND day >= coalesce(
      (SELECT day FROM "Change" r WHERE ticker = ${ticker} AND day < ${from}::date AND ${stood(known)} ORDER BY day DESC LIMIT 1),
      ${from}::date)
    ORDER BY r.day, id`;
  return rows.map(({ publishedAt, batch, ...step }) => ({ ...step, known: { at: instantOf(publishedAt), batch } }));
}
