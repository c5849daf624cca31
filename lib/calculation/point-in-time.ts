import type { Knowledge } from "../market/store/knowledge";
import { Prisma } from "../platform/database/client";

/** What had been published by a moment, or by a batch. With neither, all that has been. */
export type PointInTime = Partial<Knowledge>;

const LAST_BATCH = 2 ** 31 - 1;

/** Holds for a row, under this alias, that had been published. */
export function wasPublished(alias: string, { at, batch = LAST_BATCH }: PointInTime): Prisma.Sql {
  const row = Prisma.raw(alias);
  return Prisma.sql`${row}.batch <= ${batch} ${at === undefined ? Prisma.empty : Prisma.sql`AND ${row}."publishedAt" <= ${new Date(at)}`}`;
}

/** Holds for a change or a checkpoint `r` that had been published, and that no restatement had superseded. */
export function stood(known: PointInTime): Prisma.Sql {
  return Prisma.sql`${wasPublished("r", known)} AND NOT EXISTS (
    SELECT FROM "Restatement" later
    WHERE later.ticker = r.ticker AND later.day <= r.day AND later.batch > r.batch AND ${wasPublished("later", known)})`;
}
