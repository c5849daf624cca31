import { groupBy } from "../../core/collections";
import { addDays, earlier, later, monthOf } from "../../core/time/day";
import { record } from "../../ledger/chain";
import { checkForReview } from "../../market/checks/checks";
import { contradictionsAt } from "../../market/checks/contradiction";
import { isAboutRate, matterOf, partsOf, type Doubt } from "../../market/checks/doubt";
import type { Examination } from "../../market/checks/examine-closes";
import { lookAt } from "../../market/checks/look";
import { checkRate } from "../../market/checks/rates";
import { isOwedNoLonger } from "../../market/checks/trade-gap";
import { presentKnowledge, type Knowledge } from "../../market/store/knowledge";
import { findIndex } from "../../methodology/lookup";
import type { Scope } from "../../platform/context";
import { toJson } from "../../platform/database/client";
import { loadCursors } from "../../calculation/cursors";
import { loadIndices } from "../../calculation/indices";
import { strikeCloses, type Vet } from "../../calculation/strike-closes";
import { unreadTrades } from "../../operations/feeds/unread";
import { approvedReviews } from "../reviews/review-kind";
import { examineStruck, sightingsOf } from "../../calculation/checks/check-closes";
import type { Finding } from "../../market/exceptions/finding";
import { loadMarketData } from "../../market/exceptions/market-data";
import { narrowed } from "../../market/exceptions/pool";
import { raiseFindings } from "../../market/exceptions/raise";
import { findFindings, HOLDS_NOTHING, toFinding } from "../../market/exceptions/store";

/** `by` is where the news came from. */
type Reached = Finding & { readonly by: string };

/** Checks the close that each of these indices waits at, as a whole. One that cannot be calculated is left out. */
async function examineHeld({ db }: Scope, tickers: string[], known: Knowledge): Promise<Map<string, Examination>> {
  let examinations = new Map<string, Examination>();
  if (tickers.length === 0) return examinations;
  const indices = await loadIndices(db);
  const due = [...(await loadCursors(db, tickers))].map(([ticker, { state }]) => ({
    index: findIndex(indices, ticker),
    state,
    through: addDays(state.day, 1),
  }));
  const vet: Vet = async (...struck) => {
    examinations = new Map([...examinations, ...(await examineStruck(...struck))]);
    return { heldFrom: new Map(), raise: async () => {} };
  };
  await strikeCloses(db, due, { indices, known, approved: await approvedReviews(db), vet });
  return examinations;
}

/** By id, each single finding as the checks see it now, unless no index does. */
async function stillSeen({ db }: Scope, findings: readonly Finding[], known: Knowledge): Promise<Map<string, Doubt>> {
  const [indices, seen] = [await loadIndices(db), new Map<string, Doubt>()];
  for (const together of groupBy(findings, ({ day }) => monthOf(day)).values()) {
    const [days, assets] = [together.map(({ day }) => day), together.flatMap((finding) => finding.assets)];
    const window = { known, indices, assets, from: days.reduce(earlier), through: days.reduce(later) };
    const data = await loadMarketData(db, window);
    for (const finding of together) {
      const { id, tickers, asset, day, peers } = finding;
      const doubt = tickers
        .map((ticker) => findIndex(indices, ticker))
        .flatMap((index) =>
          isAboutRate(finding)
            ? checkRate(index, data, asset, day)
            : (finding.event || finding.check === "unlisted-event" ? contradictionsAt : checkForReview)(
                lookAt(index, data, asset, day),
                peers,
              ),
        )
        .find((one) => matterOf(one) === matterOf(finding));
      if (doubt) seen.set(id, { ...doubt, day });
    }
  }
  return seen;
}

/** Keeps a finding as `doubt`, holding these indices, or with no doubt closes it. */
async function settle(scope: Scope, finding: Reached, doubt: Doubt | undefined, holds: string[]): Promise<void> {
  const [{ db, now }, { id, by }] = [scope, finding];
  if (doubt || finding.delays.length > 0) {
    await db.finding.update({ where: { id }, data: { holds, doubt: doubt && toJson(doubt) } });
    const freed = finding.holds.filter((ticker) => !holds.includes(ticker));
    if (freed.length > 0) await record(scope, "finding.released", id, { tickers: freed, by });
    return;
  }
  const status = (await db.proposal.count({ where: { id: by, kind: "override" } })) > 0 ? "overridden" : "cleared";
  await db.finding.update({
    where: { id },
    data: { ...HOLDS_NOTHING, status, settledBy: by, settledAt: new Date(now) },
  });
  await record(scope, `finding.${status}`, id, { by });
}

async function lookAgain(scope: Scope, findings: readonly Reached[], known: Knowledge): Promise<void> {
  if (findings.length === 0) return;
  const examinations = await examineHeld(scope, [...new Set(findings.flatMap(({ holds }) => holds))], known);
  const sightings = sightingsOf(examinations).filter(({ holds }) => holds);
  const holding = groupBy(sightings, ({ doubt }) => matterOf(doubt));
  const seen = await stillSeen(
    scope,
    findings.filter((finding) => !finding.parts && !holding.has(matterOf(finding))),
    known,
  );
  for (const finding of findings) {
    const parts = partsOf(finding).filter((part) => holding.has(matterOf(part)));
    const waiting = new Set(parts.flatMap((part) => holding.get(matterOf(part))!.map(({ ticker }) => ticker)));
    const isNarrowed = finding.parts && parts.length > 0 && finding.delays.length === 0;
    const doubt = isNarrowed
      ? narrowed(finding, parts)
      : (holding.get(matterOf(finding))?.[0]?.doubt ?? seen.get(finding.id));
    await settle(
      scope,
      finding,
      doubt && { ...doubt, day: finding.day },
      finding.holds.filter((ticker) => waiting.has(ticker)),
    );
  }
  await raiseFindings(scope, sightings, known.batch);
}

/** Doubts hold a close together, so once one is accepted the others may no longer be enough. */
export async function reweighHolds(scope: Scope, tickers: readonly string[], by: string): Promise<void> {
  const findings = await findFindings(scope.db, { status: "open", holds: { hasSome: [...tickers] } });
  const reached = findings.map((finding) => ({ ...finding, by }));
  await lookAgain(scope, reached, await presentKnowledge(scope));
}

/** A feed that has caught up, or is paused or removed, may have brought no batch to say so. */
async function releaseFromFeeds(scope: Scope): Promise<void> {
  const findings = await findFindings(scope.db, { status: "open", check: "trade-gap", holds: { isEmpty: false } });
  const unread = findings.length > 0 ? await unreadTrades(scope.db) : [];
  for (const finding of findings) {
    const freed = partsOf(finding).find((part) => isOwedNoLonger(part, unread));
    if (freed) await reweighHolds(scope, finding.holds, freed.source!);
  }
}

/** Looks again at each open finding whose day a new batch reaches: corrected data, an event or an override. */
export async function recheckFindings(scope: Scope): Promise<void> {
  const { db } = scope;
  await releaseFromFeeds(scope);
  const known = await presentKnowledge(scope);
  const where = { status: "open", checkedBatch: { lt: known.batch } };
  const rows = await db.finding.findMany({ where, orderBy: { id: "asc" } });
  if (rows.length === 0) return;
  await db.finding.updateMany({ where, data: { checkedBatch: known.batch } });

  const since = rows.reduce((least, { checkedBatch }) => Math.min(least, checkedBatch), known.batch);
  const batches = await db.batch.findMany({ where: { id: { gt: since } }, orderBy: { id: "asc" } });
  const reached = rows.flatMap((row) => {
    const news = batches.findLast(({ id, firstDay }) => id > row.checkedBatch && (!firstDay || firstDay <= row.day));
    // A gap may have begun before the close that it holds.
    const cause = news ?? (row.holds.length > 0 ? batches.at(-1) : undefined);
    return cause ? { ...toFinding(row), by: cause.source } : [];
  });
  await lookAgain(scope, reached, known);
}
