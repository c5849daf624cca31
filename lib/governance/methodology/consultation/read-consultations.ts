import { loadSeries } from "../../../calculation/indices";
import { Refusal } from "../../../core/errors";
import type { Day } from "../../../core/time/day";
import type { Instant } from "../../../core/time/instant";
import type { Edition } from "../../../methodology/difference";
import { reading, type Context, type Scope } from "../../../platform/context";
import { fromJson } from "../../../platform/database/client";
import { audienceOf, readableTickers } from "../../../publication/audience";
import { withoutHiddenBenchmark } from "../../../publication/redaction";
import { editionsOf } from "../editions";
import { isMaterial, type CessationContent, type ChangeContent } from "../terms";
import { findTimetables, takesComments, type Timetable } from "../timetable";
import { findComments, isPublished } from "./answers";

// All that clients see of a change or a cessation comes from here, and from the revision that was announced.

interface PublicProposal {
  readonly timetable: Timetable;
  readonly content: ChangeContent | CessationContent;
}

/** The latest airing of each proposal whose index the reader may see, newest first. */
async function findAired(scope: Scope, proposalId?: string): Promise<PublicProposal[]> {
  const { db } = scope;
  const readable = await readableTickers(scope);
  const aired = new Map<string, PublicProposal>();
  for (const timetable of await findTimetables(db, { proposalId })) {
    if (aired.has(timetable.proposalId)) continue;
    const where = { proposalId: timetable.proposalId, hash: timetable.hash };
    const { content } = await db.revision.findFirstOrThrow({ where, select: { content: true } });
    aired.set(timetable.proposalId, { timetable, content: fromJson(content) });
  }
  return [...aired.values()].filter(({ content }) => readable.includes(content.ticker));
}

export async function loadPublicProposals(scope: Scope, id: string): Promise<PublicProposal> {
  const [aired] = /^[\w-]{1,60}$/.test(id) ? await findAired(scope, id) : [];
  if (!aired) throw new Refusal("not-found", "There is no such change or consultation.");
  return aired;
}

export type PublicStage = "consulting" | "deciding" | "announced" | "in-effect" | "withdrawn";

export interface Consultation {
  readonly id: string;
  readonly kind: "change" | "cessation";
  readonly ticker: string;
  readonly title: string;
  readonly reason: string;
  readonly stage: PublicStage;
  readonly publishedAt: Instant;
  readonly commentsUntil?: Day;
  /** The first day of the new version, or the last of the index. */
  readonly effective?: Day;
  readonly successor?: string;
}

async function summaryOf({ db, now }: Scope, { timetable, content }: PublicProposal): Promise<Consultation> {
  const { proposalId: id, openedAt, commentsUntil, effective, stoppedAt } = timetable;
  const { kind, ticker, reason } = content;
  const { status } = await db.proposal.findUniqueOrThrow({ where: { id }, select: { status: true } });
  const stages: [boolean, PublicStage][] = [
    [stoppedAt !== undefined, "withdrawn"],
    [status === "effective", "in-effect"],
    [takesComments(timetable, now), "consulting"],
    [effective !== undefined, "announced"],
  ];
  return {
    id,
    kind,
    ticker,
    reason,
    title:
      content.kind === "change"
        ? `${ticker}: ${isMaterial(content) ? "material" : "editorial"} change, version ${content.version}`
        : `${ticker}: cessation`,
    stage: stages.find(([holds]) => holds)?.[1] ?? "deciding",
    publishedAt: openedAt,
    commentsUntil,
    effective,
    successor: content.kind === "cessation" ? content.successor : undefined,
  };
}

/** Every change and cessation that clients have been told of, newest first. */
export async function listConsultations(context: Context, ticker?: string): Promise<Consultation[]> {
  const scope = await reading(context);
  const series = (await loadSeries(scope.db)).find((one) => one.ticker === ticker);
  const tickers = [ticker, series?.variantOf?.ticker];
  const aired = (await findAired(scope)).filter(({ content }) => !ticker || tickers.includes(content.ticker));
  return Promise.all(aired.map((one) => summaryOf(scope, one)));
}

export interface PublishedComment {
  readonly name: string;
  readonly text: string;
  readonly response: string;
  /** It was made before the proposal was amended, or announced afresh. */
  readonly isOnEarlierDraft: boolean;
}

export interface ConsultationView extends Consultation {
  readonly editions?: { readonly before: Edition; readonly after: Edition };
  readonly comments: readonly PublishedComment[];
}

export async function readConsultation(context: Context, id: string): Promise<ConsultationView> {
  const scope = await reading(context);
  const aired = await loadPublicProposals(scope, id);
  const { content, timetable } = aired;
  const comments = await findComments(scope.db, { timetable: { proposalId: id }, confidential: false });
  const editions = content.kind === "change" ? await editionsOf(scope.db, content, timetable.effective) : undefined;
  const audience = await audienceOf(scope);
  return {
    ...(await summaryOf(scope, aired)),
    editions: editions && {
      before: withoutHiddenBenchmark(audience, editions.before),
      after: withoutHiddenBenchmark(audience, editions.after),
    },
    comments: comments.filter(isPublished).map(({ name, text, response, timetableId }) => ({
      name,
      text,
      response: response!.text,
      isOnEarlierDraft: timetableId !== timetable.id,
    })),
  };
}
