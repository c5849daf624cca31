import { Refusal } from "../../core/errors";
import { reviewOnDay } from "../../engine/schedule/review-dates";
import { addDays, earlier, firstDayOf, lastDayOf, type Day, type Month } from "../../core/time/day";
import { instantOf } from "../../core/time/instant";
import type { Assessment } from "../../engine/review/review";
import { presentKnowledge } from "../../market/store/knowledge";
import type { Methodology } from "../../methodology/schema";
import { authorise } from "../../access/roles";
import { reading, type Context, type Scope } from "../../platform/context";
import { toDate } from "../../platform/database/client";
import { dayInput, parseInput } from "../../platform/input";
import { remembering } from "../../platform/remember";
import { readState } from "../../platform/remember-answers";
import { exposuresOf, type Classification, type Exposures } from "../../publication/analysis/exposure";
import { assetRecords, classifierOn } from "../../publication/asset-records";
import { loadIndexStates } from "../../calculation/index-state";
import { loadIndex, loadIndices, loadMainIndex } from "../../calculation/indices";
import { lastCloseDue } from "../../calculation/publish-closes";
import { proposalOfKind } from "../proposals/list-proposals";
import { parentsFirst } from "../proposals/obstacles";
import type { Proposal } from "../proposals/proposal";
import { standingsOf, type Standing } from "../proposals/standing";
import { contentOf, explanationOf, findProposals } from "../proposals/store";
import { runReviewOf } from "./run-one";
import { loadSchedule } from "./schedule";
import { reviewId, type ReviewContent, type ReviewDraft, type ReviewExplanation } from "./work-out";

const REACH_DAYS = 62;

/** Where a review is found again: a proposal, a month of back-filled history, or a preview on a day's closes. */
export type ReviewSource =
  | { readonly proposal: string }
  | { readonly ticker: string; readonly id: string }
  | { readonly ticker: string; readonly preview: Day };

/** A review in full: what it decides, what that does to the index, and why. */
export interface ProForma extends ReviewContent, ReviewExplanation, Exposures<"after" | "before"> {
  readonly source: ReviewSource;
  readonly index: Methodology;
  readonly assets: Readonly<Record<string, Classification & { readonly name: string }>>;
}

type Worked = Pick<ReviewDraft, "content" | "explanation">;

async function proForma(scope: Scope, source: ReviewSource, { content, explanation }: Worked): Promise<ProForma> {
  const [names, classify] = [await assetRecords(scope), await classifierOn(scope, content.outcome.dates.dataDate)];
  const assets = Object.fromEntries(
    explanation.assessments.map(({ asset }) => [asset, { name: names.asset(asset).name, ...classify(asset) }]),
  );
  const weights = content.impact?.weights.map((one) => ({ ...one, ...assets[one.asset] })) ?? [];
  const index = await loadIndex(scope.db, content.ticker);
  return { ...content, ...explanation, ...exposuresOf(weights, ["after", "before"]), source, index, assets };
}

const runs = remembering<Worked>(4);

/** Its reader goes on to open one asset after another, so it is kept until anything changes. */
async function runFor(
  context: Context,
  source: ReviewSource & { ticker: string },
  request: Parameters<typeof runReviewOf>[2],
): Promise<ProForma> {
  const { db } = context;
  const worked = await runs(db, [await readState(db), source], () => runReviewOf(context, source.ticker, request));
  return proForma(await reading(context), source, worked);
}

export async function readReview(context: Context, proposal: Proposal): Promise<ProForma> {
  authorise(context, "read unpublished work");
  const scope = await reading(context);
  const content = await contentOf<ReviewContent>(scope.db, proposal);
  return proForma(scope, { proposal: proposal.id }, { content, explanation: await explanationOf(scope.db, proposal) });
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
  const request = { dates, known, heldAfter: dates.dataDate, isPreview: true };
  return { ...(await runFor(context, { ticker: index.ticker, preview: dates.dataDate }, request)), latest };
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
  return runFor(context, { ticker, id }, { dates, known });
}

async function reviewAt(context: Context, source: ReviewSource): Promise<ProForma> {
  if ("proposal" in source) return readReview(context, await proposalOfKind(context, "review", source.proposal));
  if ("preview" in source)
    return previewReview(context, source.ticker, parseInput(dayInput("The day"), source.preview));
  const found = await findPastReview(context, source.ticker, source.id);
  return "proposalId" in found ? reviewAt(context, { proposal: found.proposalId }) : found;
}

/** Why one asset is in or out of a review, and how it came by its weight. */
export async function readAssessment(context: Context, source: ReviewSource, asset: string): Promise<Assessment> {
  authorise(context, "read unpublished work");
  const found = (await reviewAt(context, source)).assessments.find((one) => one.asset === asset);
  if (found) return found;
  throw new Refusal("not-found", `The review does not consider ${asset.slice(0, 60)}. Reload the page.`);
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
