import { Refusal } from "../core/errors";
import { assetsMissingFrom } from "../engine/models/holdings/rebalance";
import { Decimal, sum, type DecimalText } from "../core/numbers/decimal";
import { holdingsRulesOn } from "../engine/models/holdings/rules";
import type { ReviewOutcome } from "../engine/review/review";
import { addDays, EARLIEST_DAY, type Day, type Month } from "../core/time/day";
import type { Instant } from "../core/time/instant";
import type { ReviewDates } from "../engine/schedule/dates";
import type { Methodology } from "../methodology/schema";
import type { Scope } from "../platform/context";
import { toDay } from "../platform/database/client";
import { exposuresOf, type Classification, type Exposures } from "./analysis/exposure";
import { valuationsOn, weightsIn } from "./analysis/valuations";
import { stood } from "../calculation/point-in-time";
import { assetRecords, classifierOn } from "./asset-records";
import { changesOf, positionAfter } from "../calculation/changes";
import { editionsOf } from "./editions";
import { announcedReviews, type PendingReview } from "../calculation/pending-review";

const WEIGHT_PLACES = 10;

/** A review that clients may know of: announced, in effect, or taken on with the index's history. */
export interface ReviewResult {
  readonly id: string;
  readonly month: Month;
  /** It takes effect after this day's close. */
  readonly effective: Day;
  readonly status: "announced" | "effective" | "adopted";
  readonly backTested: boolean;
  readonly added: readonly string[];
  readonly removed: readonly string[];
}

async function standing(
  { db, now }: Scope,
  index: Methodology,
  at?: Instant,
): Promise<{ last?: Day; announced: PendingReview[] }> {
  const last = (await editionsOf(db, [index.ticker], { at }))[0]?.last;
  const toldBy = Math.min(now, at ?? now) as Instant;
  return { last, announced: await announcedReviews(db, index, last ? addDays(last, 1) : EARLIEST_DAY, toldBy) };
}

/** Newest first. */
export async function reviewResults(scope: Scope, index: Methodology, at?: Instant): Promise<ReviewResult[]> {
  const [{ db }, { ticker, launch }] = [scope, index];
  const indexState = await db.indexCursor.findUnique({ where: { ticker }, select: { adoptedThrough: true } });
  const results = (await changesOf(db, ticker, { at, withoutDividends: true })).flatMap(
    ({ reviewId: id, day, added, leaving, removed }) => {
      const status =
        indexState && day <= toDay(indexState.adoptedThrough) ? ("adopted" as const) : ("effective" as const);
      return id
        ? { id, effective: day, status: status as ReviewResult["status"], added, removed: leaving ?? removed }
        : [];
    },
  );
  const { last, announced } = await standing(scope, index, at);
  for (const { dates, components } of announced.map(({ outcome }) => outcome)) {
    if (results.some(({ id }) => id === dates.id)) continue;
    const held = (last && (await positionAfter(db, ticker, last, { at }))?.holdings) || [];
    const [added, removed] = [
      assetsMissingFrom(held, components),
      components.length > 0 ? assetsMissingFrom(components, held) : [],
    ];
    results.push({ id: dates.id, effective: dates.rebalance, status: "announced", added, removed });
  }
  return results
    .map((result) => ({ ...result, month: result.id.slice(0, 7) as Month, backTested: result.effective < launch }))
    .reverse();
}

export interface ReviewedAsset extends Classification {
  readonly asset: string;
  readonly name: string;
  readonly change: "added" | "removed" | "kept";
  readonly before: DecimalText;
  /** As the review set it. */
  readonly target: DecimalText;
  /** What the rebalance gave it, once that is done. Prices move after the data date. A phase has no one such day. */
  readonly after?: DecimalText;
}

export interface OpenedReview extends ReviewResult, Exposures<"after" | "before"> {
  readonly dates: ReviewDates;
  /** The close at which the old weights are taken. */
  readonly weighedOn?: Day;
  /** One way. Absent for an index's first review. */
  readonly turnover?: DecimalText;
  readonly assets: readonly ReviewedAsset[];
}

/** A review that is not announced is refused as one that does not exist. */
export async function openReviewResult(
  scope: Scope,
  index: Methodology,
  id: string,
  at?: Instant,
): Promise<OpenedReview> {
  const { db } = scope;
  const { ticker } = index;
  const result = (await reviewResults(scope, index, at)).find((one) => one.id === id);
  if (!result) throw new Refusal("not-found", `${ticker} has no announced review "${id.slice(0, 40)}".`);

  const isDone = result.status !== "announced";
  const { last, announced } = await standing(scope, index, at);
  const reviews = isDone
    ? await db.$queryRaw<{ outcome: ReviewOutcome }[]>`
        SELECT outcome - 'reserves' AS outcome FROM "Checkpoint" r
        WHERE ticker = ${ticker} AND day = ${result.effective}::date AND outcome IS NOT NULL AND ${stood({ at })}`
    : announced;
  const { dates, components } = reviews.find(({ outcome }) => outcome.dates.id === id)!.outcome;
  const weighedOn = isDone ? result.effective : last;
  const [valuation] = weighedOn ? await valuationsOn(db, index, [weighedOn], { at }) : [];

  const old = valuation ? weightsIn(isDone ? valuation.atClose : valuation.afterClose) : new Map<string, DecimalText>();
  // An index's first close is calculated on its first review's constituents, which it did not hold before.
  for (const asset of result.added) old.delete(asset);
  const isPhased = (holdingsRulesOn(index, dates.dataDate).schedule?.phaseOver ?? 1) > 1 && old.size > 0;
  const after = isDone && !isPhased ? weightsIn(valuation!.afterClose) : undefined;
  const targets = components.length > 0 ? new Map(components.map(({ asset, weight }) => [asset, weight])) : old;
  const [names, classify] = [await assetRecords(scope), await classifierOn(scope, dates.dataDate, at)];
  const assets = [...new Set([...targets.keys(), ...result.removed])].map((asset): ReviewedAsset => ({
    asset,
    name: names.asset(asset).name,
    ...classify(asset),
    change: result.added.includes(asset) ? "added" : result.removed.includes(asset) ? "removed" : "kept",
    before: old.get(asset) ?? "0",
    target: new Decimal(targets.get(asset) ?? 0).toFixed(WEIGHT_PLACES),
    after: after && (after.get(asset) ?? "0"),
  }));
  const moved = sum(assets.map((one) => new Decimal(one.after ?? one.target).minus(one.before).abs()));
  return {
    ...result,
    ...exposuresOf(
      assets.map((one) => ({ ...one, after: one.after ?? one.target })),
      ["after", "before"],
    ),
    dates,
    weighedOn,
    assets,
    turnover: old.size > 0 ? moved.dividedBy(2).toFixed(WEIGHT_PLACES) : undefined,
  };
}
