import { Refusal } from "../../core/errors";
import type { ReviewOutcome } from "../../engine/review/review";
import type { Day } from "../../core/time/day";
import { instantOf } from "../../core/time/instant";
import type { ReviewDates } from "../../engine/schedule/dates";
import { storedOutcome } from "../../ledger/stored-shapes";
import { digestOf } from "../../ledger/tree/bytes";
import type { Evidence } from "../verifier/format";
import type { Knowledge } from "../../market/store/knowledge";
import { fromJson, Prisma, type Queries } from "../../platform/database/client";
import { hashOf } from "../../platform/hash";
import { stood } from "../../calculation/point-in-time";
import { OPEN, type Proposal } from "../../governance/proposals/proposal";
import { findProposals, withStatus } from "../../governance/proposals/store";
import type { ReviewContent } from "../../governance/reviews/work-out";
import { rootOfReview } from "../../calculation/seals";
import { notSealed, type Prover } from "./prover";

/** A review that clients know of, with what it was run on. */
export interface DecidedReview {
  readonly shown: Evidence["review"];
  readonly outcome: ReviewOutcome;
  readonly scheduled: ReviewDates;
  readonly known: Knowledge;
}

interface Approved extends Omit<DecidedReview, "shown"> {
  readonly proposal: Proposal;
}

export async function approvedReview(db: Queries, id: string): Promise<Approved | undefined> {
  const [proposal] = await findProposals(db, { id, kind: "review", ...withStatus(["approved", "effective"]) });
  if (!proposal) return undefined;
  const { content, knownAt, batch } = await db.revision.findFirstOrThrow({
    where: { proposalId: id, hash: proposal.hash },
    orderBy: { id: "desc" },
    omit: { explanation: true },
  });
  const { outcome, scheduled } = fromJson<ReviewContent>(content);
  return { proposal, outcome, scheduled, known: { at: instantOf(knownAt), batch } };
}

function figuresOf(outcome: ReviewOutcome): Pick<Evidence["review"], keyof ReviewOutcome> {
  return { ...outcome, reserves: digestOf(outcome.reserves) };
}

/** The review of the checkpoint that `pick` puts first, as it was first published: a restatement repeats it. */
async function inEffect(
  db: Queries,
  prover: Prover,
  ticker: string,
  pick: Prisma.Sql,
): Promise<DecidedReview | undefined> {
  const [row] = await db.$queryRaw<{ day: Day; batch: number; publishedAt: Date; outcome: unknown }[]>`
    SELECT first.day::text, first.batch, first."publishedAt", first.outcome
    FROM (SELECT day, outcome FROM "Checkpoint" r WHERE ticker = ${ticker} AND outcome IS NOT NULL AND ${pick} LIMIT 1) picked
    JOIN "Checkpoint" first ON first.ticker = ${ticker} AND first.day = picked.day AND first.outcome = picked.outcome
    ORDER BY first.batch LIMIT 1`;
  if (!row) return undefined;
  const [outcome, { batch }] = [storedOutcome.parse(row.outcome), row];
  const inclusion = await prover.statement(ticker, `review ${outcome.dates.id}`, row);
  const figures = figuresOf(outcome);
  const approved = await approvedReview(db, `${ticker}-${outcome.dates.id}`);
  if (approved && hashOf(approved.outcome) === hashOf(outcome)) {
    return { ...approved, shown: { ...figures, decided: "approved", proposal: approved.proposal.id, inclusion } };
  }
  const isRerun = (await db.restatement.count({ where: { ticker, batch } })) > 0;
  const proposal = isRerun ? (await db.batch.findUniqueOrThrow({ where: { id: batch } })).source : undefined;
  return {
    outcome,
    scheduled: outcome.dates,
    known: { at: instantOf(row.publishedAt), batch },
    shown: { ...figures, decided: isRerun ? "rerun" : "adopted", proposal, inclusion },
  };
}

/** The last review before a close. The first close, and a back-cast, have the first one's quantities. */
export async function reviewBehind(
  db: Queries,
  prover: Prover,
  ticker: string,
  { day, batch }: { day: Day; batch: number },
): Promise<DecidedReview> {
  const pick = Prisma.sql`${stood({ batch })} ORDER BY day >= ${day}::date, abs(day - ${day}::date)`;
  const review = await inEffect(db, prover, ticker, pick);
  if (!review) throw notSealed(`a review of ${ticker} before ${day}`);
  return review;
}

async function announced(db: Queries, prover: Prover, ticker: string, id: string): Promise<DecidedReview | undefined> {
  const approved = await approvedReview(db, `${ticker}-${id}`);
  if (!approved?.proposal.announced) return undefined;
  const { proposal, outcome } = approved;
  // Its file shows how its parents' reviews went.
  if (
    await db.proposal.count({ where: { id: { in: [...proposal.dependsOn] }, ...withStatus(OPEN), announced: false } })
  ) {
    return undefined;
  }
  const row = await db.ledgerEntry.findFirst({
    where: { subject: ticker, type: "review.sealed", data: { path: ["root"], equals: rootOfReview(ticker, outcome) } },
    orderBy: { sequence: "desc" },
  });
  if (!row) throw notSealed(`the ${id} review of ${ticker}`);
  const inclusion = { position: 0, size: 1, path: [], entry: await prover.entry(row) };
  return {
    ...approved,
    shown: { ...figuresOf(outcome), decided: "approved", proposal: proposal.id, inclusion },
  };
}

/** One that is not yet announced is refused exactly as one that there will never be. */
export async function reviewNamed(db: Queries, prover: Prover, ticker: string, id: string): Promise<DecidedReview> {
  const pick = Prisma.sql`${stood({})} AND outcome -> 'dates' ->> 'id' = ${id} ORDER BY day DESC`;
  const review = (await inEffect(db, prover, ticker, pick)) ?? (await announced(db, prover, ticker, id));
  if (!review) throw new Refusal("not-found", `${ticker} has published no review named ${id}.`);
  return review;
}
