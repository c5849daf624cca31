import { loadSeries } from "../../calculation/indices";
import type { Queries } from "../../platform/database/client";
import { REGISTERS } from "./registers";

/** The page of each of the ledger's subjects that has one. */
export async function pagesOf(db: Queries, subjects: readonly string[]): Promise<Map<string, string>> {
  const ids = [...new Set(subjects)];
  const proposals = await db.proposal.findMany({ where: { id: { in: ids } }, select: { id: true } });
  const indices = await loadSeries(db);
  const folderOf = (id: string): string | undefined => {
    if (proposals.some((one) => one.id === id)) return "/console/proposals";
    if (indices.some(({ ticker }) => ticker === id)) return "/indices";
    if (id.startsWith("INC-")) return "/console/incidents";
    if (id.startsWith("FI-")) return "/console/data/findings";
    const register = REGISTERS.find(({ prefix }) => id.startsWith(`${prefix}-`));
    return register && `/console/oversight/${register.name}`;
  };
  return new Map(ids.flatMap((id) => (folderOf(id) ? [[id, `${folderOf(id)}/${id}`]] : [])));
}
