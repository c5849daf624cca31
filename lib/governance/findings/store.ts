import { Refusal } from "../../engine/errors";
import { instantOf } from "../../engine/time/instant";
import type { Doubt } from "../../market/checks/doubt";
import { fromJson, type Prisma, type Queries } from "../../platform/database/client";
import type { Finding as Row } from "../../platform/database/generated/client";
import { titleOf, type Finding, type FindingStatus } from "./finding";

export function toFinding({ id, tickers, holds, reviews, serious, ...row }: Row): Finding {
  const doubt = fromJson<Doubt>(row.doubt);
  return {
    ...{ ...doubt, id, tickers, holds, reviews, serious },
    title: titleOf(doubt),
    status: row.status as FindingStatus,
    foundAt: instantOf(row.foundAt),
    settledAt: row.settledAt ? instantOf(row.settledAt) : undefined,
    settledBy: row.settledBy ?? undefined,
  };
}

/** Those that hold a close, and then the latest. */
export async function findFindings(db: Queries, where: Prisma.FindingWhereInput): Promise<Finding[]> {
  const rows = await db.finding.findMany({ where, orderBy: [{ day: "desc" }, { id: "desc" }] });
  return rows.map(toFinding).sort((a, b) => Math.sign(b.holds.length) - Math.sign(a.holds.length));
}

export async function loadFinding(db: Queries, id: string): Promise<Finding> {
  const row = /^FI-\d{1,12}$/.test(id) ? await db.finding.findUnique({ where: { id } }) : null;
  if (!row) throw new Refusal("not-found", `There is no finding "${id.slice(0, 60)}".`);
  return toFinding(row);
}
