import { Refusal } from "../../core/errors";
import { reviewOnDay } from "../../engine/schedule/review-dates";
import { addDays, earlier, firstDayOf, lastDayOf, type Day, type Month } from "../../core/time/day";
import { instantOf } from "../../core/time/instant";
import { presentKnowledge } from "../../market/store/knowledge";
import { loadRecords } from "../../market/store/load-market";
import type { Methodology } from "../../methodology/schema";
import { authorise } from "../../access/roles";
import { reading, type Context, type Scope } from "../../platform/context";
import { toDate } from "../../platform/database/client";
import { loadIndexStates } from "../../calculation/index-state";
import { loadIndex, loadIndices, loadMainIndex } from "../../calculation/indices";
import { lastCloseDue } from "../../calculation/publish-closes";
import { parentsFirst } from "../proposals/obstacles";
import type { Proposal } from "../proposals/proposal";
import { standingsOf, type Standing } from "../proposals/standing";
import { contentOf, explanationOf, findProposals } from "../proposals/store";
import { runReviewOf } from "./run-one";
import { loadSchedule } from "./schedule";
import { reviewId, type ReviewContent, type ReviewExplanation } from "./work-out";

const REACH_DAYS = 62;

/** A review in full: what it decides, what that does to the index, and why. */
export interface ProForma extends ReviewContent, ReviewExplanation {
  readonly index: Methodology;
  readonly names: Readonly<Record<string, string>>;
}

async function proForma(scope: Scope, content: ReviewContent, { assessments }: ReviewExplanation): Promise<ProForma> {
  const market = await loadRecords(scope.db, await presentKnowledge(scope), ["assets"]);
  const names = Object.fromEntries(assessments.map(({ asset }) => [asset, market.asset(asset).name]));
  return { ...content, assessments, names, index: await loadIndex(scope.db, content.ticker) };
}

export async function readReview(context: Context, proposal: Proposal): Promise<ProForma> {
  authorise(context, "read unpublished work");
  const scope = await reading(context);
  return proForma(scope, await contentOf(scope.db, proposal), await explanationOf(scope.db, proposal));
}

/** What a review would do if it were held on a day's closes: by default the latest. It decides nothing. */
export async function previewReview(context: Context, name: string, day?: Day): Promise<ProForma & { latest: Day }> {
  authorise(context, "read unpublished work");
  const scope = await reading(context);
  const index = await loadMainIndex(scope.db, name);
  const closed = (await loadIndexStates(scope.db)).get(index.ticker)?.state.day;
  if (!closed) throw new Refusal("not-found", "There is no market data yet. Import some with plumbline import.");
  const latest = earlier(closed, lastCloseDue(index, scope.now));
  if (day && day > latest) {
    throw new Refusal("not-found", `The closes of ${day} are not known yet. The latest are those of ${latest}.`);
  }
  const dates = reviewOnDay(day ?? latest);
  const known = await presentKnowledge(scope);
  const { content, explanation } = await runReviewOf(context, index.ticker, {
    dates,
    known,
    heldAfter: dates.dataDate,
    isPreview: true,
  });
  return { ...(await proForma(scope, content, explanation)), latest };
}

/** A month's review: its proposal if it has one, or, in back-filled history, run again on what was known then. */
export async function findPastReview(
  context: Context,
  name: string,
  id: string,
): Promise<{ proposalId: string } | ProForma> {
  authorise(context, "read unpublished work");
  const scope = await reading(context);
  const { db } = scope;
  const index = await loadMainIndex(db, name);
  const { ticker } = index;
  const month = id.slice(0, 7) as Month;
  const near = /^(19|20|21)\d\d-(0[1-9]|1[0-2])/.test(id)
    ? await (
        await loadSchedule(scope)
      )(index, addDays(firstDayOf(month), -REACH_DAYS), addDays(lastDayOf(month), REACH_DAYS))
    : [];
  const dates = near.find((one) => one.id === id);
  if (!dates) throw new Refusal("not-found", `${ticker} has no review "${id.slice(0, 20)}".`);
  const [proposal] = await findProposals(db, { id: reviewId(ticker, dates) });
  if (proposal) return { proposalId: proposal.id };

  const close = await db.close.findFirst({
    where: { ticker, adopted: true, day: { gte: toDate(dates.rebalance) } },
    orderBy: { day: "asc" },
  });
  if (!close) {
    throw new Refusal(
      "not-found",
      `This review of ${ticker} has not been run. It needs the closes of ${dates.dataDate}, and an asset to choose.`,
    );
  }
  const known = { at: instantOf(close.publishedAt), batch: close.batch };
  const { content, explanation } = await runReviewOf(context, ticker, { dates, known });
  return proForma(scope, content, explanation);
}

export interface ReviewCycleRow extends Standing {
  readonly index: Methodology;
  readonly content: ReviewContent;
}

/** A family's reviews of one month, each after those that it is built on. */
export async function readReviewCycle(context: Context, sitting: string): Promise<ReviewCycleRow[]> {
  authorise(context, "read unpublished work");
  const scope = await reading(context);
  const indices = await loadIndices(scope.db);
  const proposals = /^[a-z0-9-]+$/.test(sitting) ? await findProposals(scope.db, { kind: "review", sitting }) : [];
  if (proposals.length === 0) throw new Refusal("not-found", "There is no such review cycle.");
  const position = ({ tickers }: Proposal): number => indices.findIndex(({ ticker }) => ticker === tickers[0]);
  const standings = await standingsOf(context, parentsFirst(proposals.toSorted((a, b) => position(a) - position(b))));
  return Promise.all(
    standings.map(async ({ proposal, ...standing }) => ({
      ...standing,
      proposal,
      index: indices[position(proposal)]!,
      content: await contentOf<ReviewContent>(scope.db, proposal),
    })),
  );
}
