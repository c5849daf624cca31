import type { IndexRun } from "../engine/calculate";
import type { Close } from "../engine/models/holdings/close";
import type { Day } from "../core/time/day";
import { holdingsCloses } from "../engine/models/holdings/state";
import type { Queries } from "../platform/database/client";
import { wasPublished } from "./point-in-time";
import { hashOfHoldings } from "./compositions/hash";

/** What tells one version of a close from another. A restatement publishes only those that differ in it. */
export const closeDigest = ({ level, divisor, holdings, dividends = [] }: Close): string =>
  [
    level,
    divisor,
    hashOfHoldings(holdings),
    ...dividends.flatMap(({ asset, units, amount }) => [asset, units, amount]),
  ].join(" ");

/** The same of each day's latest stored version: now, or as of a batch. */
export async function standingCloses(
  db: Queries,
  ticker: string,
  { from = "-infinity", through = "infinity", batch }: { from?: string; through?: string; batch?: number },
): Promise<Map<Day, string>> {
  const rows = await db.$queryRaw<{ day: Day; digest: string }[]>`
    SELECT DISTINCT ON (c.day) day::text, concat_ws(' ', level, details ->> 'divisor', "compositionHash", (
      SELECT string_agg(concat_ws(' ', paid ->> 'asset', paid ->> 'units', paid ->> 'amount'), ' ' ORDER BY place)
      FROM jsonb_array_elements(details -> 'dividends') WITH ORDINALITY AS listed (paid, place))) AS digest
    FROM "Close" c
    WHERE ticker = ${ticker} AND c.day BETWEEN ${from}::date AND ${through}::date AND ${wasPublished("c", { batch })}
    ORDER BY c.day, batch DESC`;
  return new Map(rows.map((row) => [row.day, row.digest]));
}

/** A restatement publishes from its day on, and of the closes only those that differ from the `standing` ones. */
export const revisedFrom = (run: IndexRun, from: Day, standing: ReadonlyMap<Day, string>): IndexRun => ({
  ...run,
  closes: holdingsCloses(run).filter((close) => close.day >= from && standing.get(close.day) !== closeDigest(close)),
  changes: run.changes.filter(({ day }) => day >= from),
  checkpoints: run.checkpoints.filter(({ state }) => state.day >= from),
});
