import type { Queries } from "../platform/database/client";

/** What an id stands for in the ledger: itself and, if it is an index's ticker, all that concerns that index. */
export async function subjectsOf(db: Queries, id: string): Promise<string[]> {
  const ticker = id.toUpperCase();
  const rows = await db.$queryRaw<{ id: string }[]>`
    SELECT id FROM "Proposal" WHERE ${ticker} = ANY (tickers)
    UNION SELECT id FROM "Incident" WHERE ${ticker} = ANY (tickers)
    UNION SELECT id FROM "Finding" WHERE ${ticker} = ANY (tickers)
    UNION SELECT "proposalId" FROM "Notice" WHERE ${ticker} = ANY (tickers)
    UNION SELECT entry FROM "RegisterStep" WHERE "values" -> 'indices' @> to_jsonb(${ticker}::text)`;
  return [id, ticker, ...rows.map((row) => row.id)];
}
