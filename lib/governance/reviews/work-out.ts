import { getOrAdd } from "../../core/collections";
import type { MarketRecords } from "../../engine/market/kinds";
import { assetOf, type Override } from "../../engine/overrides/override";
import { impactOf, type Impact } from "../../engine/review/impact";
import type { Assessment, Review } from "../../engine/review/review";
import { reviewerFor } from "../../engine/review/reviewer";
import { versionOn } from "../../engine/rules";
import { reviewName, type ReviewDates } from "../../engine/schedule/dates";
import { lastCloseBefore } from "../../engine/schedule/review-dates";
import type { Day } from "../../core/time/day";
import { reviewsReadBy, withParents } from "../../engine/series-graph";
import type { Knowledge } from "../../market/store/knowledge";
import { loadMarket } from "../../market/store/load-market";
import type { Methodology } from "../../methodology/schema";
import type { Queries } from "../../platform/database/client";
import { hashOf, sha256 } from "../../platform/hash";
import { positionAfter, type Position } from "../../calculation/changes";
import { loadIndexStates } from "../../calculation/index-state";
import { firstDocumentWith, loadIndices } from "../../calculation/indices";
import type { Draft } from "../proposals/proposal";
import { allowingForStart, lateStarts } from "./late-start";
import { timesOf } from "./schedule";

export interface ReviewContent extends Omit<Review, "assessments" | "limits"> {
  /** The dates that it was run on. The review itself may move its rebalance. */
  readonly scheduled: ReviewDates;
  /** Its data date was moved to a day that has not closed yet. */
  readonly isPremature?: true;
  /** Those that apply to it or to its data, by id. */
  readonly overrides: readonly string[];
  readonly impact?: Impact;
  /** The hashes of the methodology, and of the reviews that this one is built on. */
  readonly methodology: string;
  readonly parents: Readonly<Record<string, string>>;
}

/** The limits only restate the weights against the rules, so the hash leaves them out. */
export type ReviewExplanation = Pick<Review, "assessments" | "limits">;
export type ReviewDraft = Draft<ReviewContent, ReviewExplanation>;

export const reviewId = (ticker: string, dates: ReviewDates): string => `${ticker}-${dates.id}`;

export function reviewCycleOf({ family }: Methodology, { month }: ReviewDates): string {
  return `${family.toLowerCase().replace(/[^a-z0-9]+/g, "-")}-${month}`;
}

function bearsOn(
  override: Override,
  { outcome }: Pick<Review, "outcome">,
  assessments: readonly Assessment[],
): boolean {
  if (override.kind === "move") return override.month === outcome.dates.id;
  const own = assessments.find(({ asset }) => asset === assetOf(override));
  return own?.reasons.some(({ text }) => text.includes(override.id)) ?? false;
}

interface ReviewRequest {
  readonly dates: ReviewDates;
  readonly known: Knowledge;
  /** The close after which the current constituents are read. */
  readonly heldAfter?: Day;
  /** No one signs a preview, so it needs no hashes, and no explanation of the reviews that it is built on. */
  readonly isPreview?: boolean;
  /** In place of the dated records that are stored. */
  readonly records?: MarketRecords;
}

/** Loads what the reviews of `wanted` on one set of dates need, and returns the function that runs any of them. */
export async function reviewsOn(
  db: Queries,
  wanted: readonly Methodology[],
  { dates, known, heldAfter = lastCloseBefore(dates), isPreview, records }: ReviewRequest,
): Promise<(ticker: string) => ReviewDraft> {
  const all = await loadIndices(db, known.batch);
  const indices = withParents(
    all.filter((index) => wanted.some(({ ticker }) => ticker === index.ticker)),
    all,
  );
  const { dataDate } = dates;
  const market = await loadMarket(db, {
    known,
    records,
    indices,
    reviews: [{ dates, indices }],
    from: dataDate,
    through: dataDate,
  });
  const indexStates = await loadIndexStates(db);
  const starts = await lateStarts(db, indexStates, dataDate);
  const positions = new Map<string, Position | undefined>();
  const documents = new Map<string, string>();
  for (const index of indices) {
    const { ticker } = index;
    positions.set(ticker, await positionAfter(db, ticker, heldAfter, known));
    // A later version does not bear on this review, and so must not change its hash.
    documents.set(ticker, (await firstDocumentWith(db, ticker, versionOn(index, dataDate).version)).source);
  }
  const reviewer = reviewerFor(dates, {
    indices,
    market,
    explain: isPreview ? wanted.map(({ ticker }) => ticker) : true,
    heldAfter: (ticker) => positions.get(ticker)?.holdings.map(({ asset }) => asset) ?? [],
  });

  const drafts = new Map<string, ReviewDraft>();
  const draftOf = (ticker: string): ReviewDraft =>
    getOrAdd(drafts, ticker, () => {
      const index = indices.find((one) => one.ticker === ticker)!;
      const version = versionOn(index, dataDate);
      const parents = reviewsReadBy(version);
      const { assessments, limits, ...review } = reviewer(ticker);
      const content: ReviewContent = {
        ...review,
        scheduled: dates,
        isPremature: (indexStates.get(ticker)?.state.day ?? heldAfter) < heldAfter || undefined,
        overrides: (index.overrides ?? [])
          .filter((override) => bearsOn(override, review, assessments))
          .map(({ id }) => id),
        impact: impactOf(index, review.outcome, positions.get(ticker), market),
        methodology: sha256(documents.get(ticker)!),
        parents: isPreview ? {} : Object.fromEntries(parents.map((parent) => [parent, draftOf(parent).hash])),
      };
      return {
        ...version.policy.review,
        title: `${ticker}, ${reviewName(dates)}`,
        tickers: [ticker],
        assets: content.impact?.weights.map(({ asset }) => asset) ?? [],
        sitting: reviewCycleOf(index, dates),
        dependsOn: parents.map((parent) => reviewId(parent, dates)),
        ...allowingForStart(timesOf(index, review.outcome.dates), starts.get(ticker)),
        hash: isPreview ? "" : hashOf({ content, assessments }),
        content,
        explanation: { assessments, ...(limits && { limits }) },
      };
    });
  return draftOf;
}
