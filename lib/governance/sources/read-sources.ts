import { isSameSource } from "../../engine/market/sources";
import type { Day } from "../../core/time/day";
import { utcDay, type Instant } from "../../core/time/instant";
import { scorer, type Score } from "../../market/checks/scorecard";
import { loadPriorities, orderOn, rankIn } from "../../market/store/priorities";
import { authorise } from "../../access/roles";
import { reading, type Context } from "../../platform/context";
import { toDate } from "../../platform/database/client";
import { assetRecords } from "../../publication/asset-records";
import { UNDECIDED, type Proposal } from "../proposals/proposal";
import { findProposals, withStatus } from "../proposals/store";
import { knownSources, recentRows } from "./recent-rows";

export interface Scorecard extends Score {
  readonly name: string;
  /** In today's order, from 1. */
  readonly place?: number;
  readonly lastHeard?: Instant;
  /** The exchange rates that it gave. */
  readonly rates: number;
  /** The data exceptions on its values. */
  readonly findings: number;
  /** Of those, the ones that ended in an override or in corrected data. */
  readonly upheld: number;
}

export interface Sources {
  readonly from: Day;
  readonly through: Day;
  /** In today's order, and then by name. */
  readonly scorecards: readonly Scorecard[];
  readonly pending?: Proposal;
}

export async function readSources(context: Context): Promise<Sources> {
  authorise(context, "read unpublished work");
  const scope = await reading(context);
  const { db, now } = scope;
  const [{ from, through, sourced }, market] = [await recentRows(scope), await assetRecords(scope)];
  const scoreOf = scorer(sourced, (asset) => market.asset(asset).class !== "crypto");
  const [order, known] = [orderOn(await loadPriorities(db), utcDay(now)), await knownSources(db)];
  const silent = order.filter((name) => !known.some((one) => isSameSource(one.name, name))).map((name) => ({ name }));
  const exceptions = await db.finding.findMany({
    where: { day: { gte: toDate(from), lte: toDate(through) } },
    select: { source: true, status: true },
  });
  const rates = await db.$queryRaw<{ source: string; count: number }[]>`
    SELECT min(source) AS source, count(DISTINCT subject)::int FROM "MarketRecord" r JOIN "Batch" b ON b.id = r.batch
    WHERE kind = 'fx' AND day BETWEEN ${from}::date AND ${through}::date AND "knownAt" <= ${new Date(now)}
    GROUP BY lower(source)`;

  const scorecards = [...known, ...silent]
    .sort((a, b) => rankIn(order, a.name) - rankIn(order, b.name))
    .map((source) => {
      const { name } = source;
      const [rank, own] = [rankIn(order, name), exceptions.filter((one) => isSameSource(one.source ?? "", name))];
      return {
        ...source,
        ...scoreOf(name),
        place: rank < order.length ? rank + 1 : undefined,
        rates: rates.find((one) => isSameSource(one.source, name))?.count ?? 0,
        findings: own.length,
        upheld: own.filter(({ status }) => status === "overridden" || status === "cleared").length,
      };
    });
  const [pending] = await findProposals(db, { kind: "priority", ...withStatus(UNDECIDED) });
  return { from, through, scorecards, pending };
}
