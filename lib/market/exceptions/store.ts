import { Refusal } from "../../core/errors";
import { addDays, type Day } from "../../core/time/day";
import { instantOf } from "../../core/time/instant";
import { assetsOf, LASTING, matterOf, partsOf, type DataQuery } from "../checks/data-query";
import { LOOKBACK_DAYS } from "../checks/look";
import { fromJson, toDate, type Prisma, type Queries } from "../../platform/database/client";
import type { Finding as Row } from "../../platform/database/generated/client";
import { titleOf, type DataException, type ExceptionStatus } from "./data-exception";

export const HOLDS_NOTHING = { holds: [], delays: [] };

export function toException({ id, tickers, holds, delays, reviews, serious, ...row }: Row): DataException {
  const query = fromJson<DataQuery>(row.doubt);
  return {
    ...{ ...query, id, tickers, holds, delays, reviews, serious },
    assets: assetsOf(query),
    title: titleOf(query),
    status: row.status as ExceptionStatus,
    foundAt: instantOf(row.foundAt),
    settledAt: row.settledAt ? instantOf(row.settledAt) : undefined,
    settledBy: row.settledBy ?? undefined,
  };
}

/** Those about an asset, alone or with others. */
export const aboutAsset = (asset: string): Prisma.FindingWhereInput => ({
  OR: [{ asset }, { asset: "", doubt: { path: ["parts"], array_contains: [{ asset }] } }],
});

/** Tells which queries, of a day or later, people have accepted. */
export async function acceptedFrom(db: Queries, from: Day): Promise<(query: DataQuery) => boolean> {
  const rows = await db.finding.findMany({
    where: {
      status: "accepted",
      OR: [{ day: { gte: toDate(addDays(from, -LOOKBACK_DAYS)) } }, { check: { in: [...LASTING] } }],
    },
    select: { doubt: true },
  });
  const matters = new Set(rows.flatMap(({ doubt }) => partsOf(fromJson<DataQuery>(doubt)).map(matterOf)));
  return (query) => matters.has(matterOf(query));
}

/** Those that hold a close, and then the latest. */
export async function findExceptions(db: Queries, where: Prisma.FindingWhereInput): Promise<DataException[]> {
  const rows = await db.finding.findMany({ where, orderBy: [{ day: "desc" }, { id: "desc" }] });
  return rows
    .map(toException)
    .sort((a, b) => Math.sign(b.holds.length + b.delays.length) - Math.sign(a.holds.length + a.delays.length));
}

export async function loadException(db: Queries, id: string): Promise<DataException> {
  const row = /^FI-\d{1,12}$/.test(id) ? await db.finding.findUnique({ where: { id } }) : null;
  if (!row) throw new Refusal("not-found", `There is no data exception "${id.slice(0, 60)}".`);
  return toException(row);
}
