import type { Day } from "../core/time/day";
import { presentKnowledge, type Knowledge } from "../market/store/knowledge";
import { findIndex } from "../methodology/lookup";
import type { Scope } from "../platform/context";
import type { Queries } from "../platform/database/client";
import { findInstallation } from "../platform/installation";
import { enqueue } from "../platform/queue";
import { loadCursors } from "../calculation/cursors";
import { loadIndices } from "../calculation/indices";
import { strikeCloses, type DueClose, type Struck } from "../calculation/strike-closes";
import { vetCloses } from "../calculation/checks/check-closes";
import { approvedReviews } from "../governance/reviews/review-kind";

// Many closes at once are dealt out to the workers. Each strikes its share without the writers' lock, and takes that
// only to publish.

/** Up to this many take about a second, and are closed on the spot. */
const SHARE = 100;

/** What one share writes has no bearing on another. */
const BESIDE_THE_POINT = ["closes.published", "changes.published", "index.held", "finding.raised", "finding.held"];

export interface Share {
  readonly closes: readonly { readonly ticker: string; readonly after: Day; readonly through: Day }[];
  readonly known: Knowledge;
  /** The ledger's last entry when these were found to be due. */
  readonly seen: number;
}

/** A sandbox's clock waits for each close, so it has nothing to gain. */
export async function isWorthSharing(db: Queries, due: readonly DueClose[]): Promise<boolean> {
  return due.length > SHARE && (await findInstallation(db))?.kind === "live";
}

/** Call it last in a transaction, or what follows will look like news. */
export async function dealOut(scope: Scope, due: readonly DueClose[]): Promise<void> {
  const { db } = scope;
  const [known, { _max }] = [
    await presentKnowledge(scope),
    await db.ledgerEntry.aggregate({ _max: { sequence: true } }),
  ];
  const all = due.map(({ index: { ticker }, state, through }) => ({ ticker, after: state.day, through }));
  for (let from = 0; from < all.length; from += SHARE) {
    const payload: Share = { closes: all.slice(from, from + SHARE), known, seen: _max.sequence ?? 0 };
    await enqueue(db, "close", { payload, key: `close ${all[from]!.ticker}` });
  }
}

/** Whether nobody has published any of a share's closes. If somebody has, the routine deals the rest again. */
export async function isUntouched(db: Queries, { closes }: Share): Promise<boolean> {
  const standing = await db.$queryRaw<{ ticker: string; day: Day }[]>`
    SELECT ticker, state ->> 'day' AS day FROM "IndexCursor" WHERE ticker = ANY (${closes.map(({ ticker }) => ticker)}::text[])`;
  const days = new Map(standing.map(({ ticker, day }) => [ticker, day]));
  return closes.every(({ ticker, after }) => days.get(ticker) === after);
}

/** Nothing, if another worker was there first. */
export async function strikeShare(db: Queries, { closes, known }: Share): Promise<Struck | undefined> {
  const [indices, cursors] = [
    await loadIndices(db),
    await loadCursors(
      db,
      closes.map(({ ticker }) => ticker),
    ),
  ];
  const due = closes.map(({ ticker, through }) => ({
    index: findIndex(indices, ticker),
    state: cursors.get(ticker)!.state,
    through,
  }));
  if (due.some(({ state }, at) => state.day !== closes[at]!.after)) return undefined;
  return strikeCloses(db, due, { indices, known, approved: await approvedReviews(db), vet: vetCloses });
}

/** Every decision and every input is in the ledger, so with no news there a share would be struck the same now. */
export async function hasNewsFor(db: Queries, { seen }: Share): Promise<boolean> {
  return (
    (await db.ledgerEntry.count({ where: { sequence: { gt: seen }, type: { notIn: BESIDE_THE_POINT } }, take: 1 })) > 0
  );
}
