import { z } from "zod";
import { groupBy } from "../../core/collections";
import { assetOf } from "../../engine/overrides/override";
import type { Day } from "../../core/time/day";
import { instantOf, utcDay, type Instant } from "../../core/time/instant";
import { loadOverrides } from "../../market/store/overrides";
import { authorise } from "../../access/roles";
import type { Actor } from "../../platform/actor";
import type { Context } from "../../platform/context";
import { fromJson, type Queries } from "../../platform/database/client";
import { dayInput, parseInput, typedText } from "../../platform/input";
import { findProposals, withContents } from "../proposals/store";
import { sizeOf, type Size } from "./classify";
import { overrideStatusOf, loadProgress } from "./revocation";
import { signsFor, type RatificationContent } from "./signatures";
import {
  CATEGORIES,
  CLASSES,
  highest,
  keysOf,
  LOG_STATUSES,
  subjectOfAct,
  VERDICTS,
  type Category,
  type LogStatus,
  type OverrideClass,
  type Subject,
  type Verdict,
} from "./terms";
import type { OverrideContent } from "./content";

const ANSWERED = "override.answered";

/** One act of discretion, as oversight reads it. */
export interface LogEntry extends Size {
  readonly id: string;
  readonly title: string;
  readonly proposedAt: Instant;
  readonly proposer: string;
  readonly approvers: readonly string[];
  readonly subject: Subject;
  /** The asset, or the exchange. */
  readonly about?: string;
  readonly tickers: readonly string[];
  readonly from: Day;
  readonly through: Day;
  readonly category: Category;
  readonly class: OverrideClass;
  readonly status: LogStatus;
  /** It was approved, and so bore on an index. */
  readonly wasApplied: boolean;
  readonly verdict?: Verdict;
  /** Oversight's question or objection, while that is its latest verdict, with its number in the ledger. */
  readonly query?: { readonly text: string; readonly entry: number; readonly isAnswered: boolean };
  readonly reason: string;
  readonly plausibility: string;
  readonly clause: string;
}

/** Every override, newest first. */
export async function loadLog(db: Queries): Promise<LogEntry[]> {
  const [proposals, progress, stored] = [
    await findProposals(db, { kind: "override" }),
    await loadProgress(db),
    await loadOverrides(db),
  ];
  const ids = proposals.map(({ id }) => id);
  const revisions = await db.revision.findMany({
    where: { proposalId: { in: ids } },
    orderBy: { id: "asc" },
    select: { proposalId: true, content: true },
  });
  const contents = new Map(
    revisions.map(({ proposalId, content }) => [proposalId, fromJson<OverrideContent>(content)]),
  );
  const ratified = await withContents<RatificationContent>(
    db,
    await findProposals(db, { kind: "ratification", status: "effective" }),
  );
  const types = ["proposal.opened", ANSWERED, ...keysOf(VERDICTS).map((verdict) => `override.${verdict}`)];
  const told = groupBy(
    await db.ledgerEntry.findMany({
      where: { subject: { in: ids }, type: { in: types } },
      orderBy: { sequence: "asc" },
    }),
    ({ subject }) => subject,
  );

  const entries = proposals.map(({ id, title, tickers, status, approvals }): LogEntry => {
    const { entry, effects, ...content } = contents.get(id)!;
    const { act, from, through, category, reason, plausibility, clause } = entry;
    const [opened, ...talk] = told.get(id)!;
    const verdict = talk.findLast(({ type }) => type !== ANSWERED);
    const isQueried = verdict !== undefined && verdict.type !== "override.reviewed";
    const isAnswered = talk.at(-1)?.type === ANSWERED;
    const ratifications = ratified.filter(({ proposal }) => signsFor(id)(proposal));
    const applied = stored.find(({ override }) => override.id === id);
    return {
      ...{ id, title, tickers, from, through, category, reason, plausibility, clause },
      ...sizeOf(effects),
      proposedAt: instantOf(opened!.at),
      proposer: fromJson<Actor>(opened!.actor).name,
      approvers: [...approvals, ...ratifications.flatMap(({ proposal }) => proposal.approvals)].map(
        ({ by }) => by.name,
      ),
      subject: subjectOfAct(act),
      about: act.kind === "source" ? act.source : act.kind === "rate" ? act.currency : assetOf(act),
      class: highest(content.class, ...ratifications.map((one) => one.content.class)),
      status: applied
        ? overrideStatusOf(applied, progress)
        : status === "withdrawn"
          ? status
          : status === "expired"
            ? "lapsed"
            : "pending",
      wasApplied: applied !== undefined,
      verdict: verdict?.type.replace("override.", "") as Verdict | undefined,
      query: isQueried
        ? { text: fromJson<{ comment: string }>(verdict.data).comment, entry: verdict.sequence, isAnswered }
        : undefined,
    };
  });
  return entries.sort((a, b) => Number(b.id.slice(3)) - Number(a.id.slice(3)));
}

const text = (what: string): z.ZodOptional<z.ZodString> => typedText(what, 200).toLowerCase().optional();
export const logFilters = z.object({
  search: text("The search"),
  index: text("The index"),
  asset: text("The asset"),
  person: text("The person"),
  category: z.enum(keysOf(CATEGORIES), "There is no such category.").optional(),
  class: z.enum(CLASSES, "There is no such class.").optional(),
  status: z.enum(keysOf(LOG_STATUSES), "There is no such status.").optional(),
  verdict: z.enum([...keysOf(VERDICTS), "awaited", "unanswered"], "There is no such verdict.").optional(),
  /** The days on which it was proposed. */
  from: dayInput("The first day").optional(),
  through: dayInput("The last day").optional(),
});
export type LogFilters = Partial<Record<keyof z.input<typeof logFilters>, string>>;

export const awaitsOversight = ({ wasApplied, verdict, query }: LogEntry): boolean =>
  wasApplied && (!verdict || query?.isAnswered === true);
export const awaitsAnswer = ({ query }: LogEntry): boolean => query?.isAnswered === false;

export async function readLog(context: Context, given: LogFilters = {}): Promise<LogEntry[]> {
  authorise(context, "read unpublished work");
  const wanted = parseInput(logFilters, Object.fromEntries(Object.entries(given).filter(([, value]) => value)));
  const isAmong = (value: string | undefined, ...values: (string | undefined)[]): boolean =>
    !value || values.some((one) => one?.toLowerCase() === value);
  return (await loadLog(context.db)).filter((entry) => {
    const { id, title, reason, plausibility, clause, proposer, approvers, tickers } = entry;
    const words = [id, title, reason, plausibility, clause, proposer, ...tickers].join(" ").toLowerCase();
    const day = utcDay(entry.proposedAt);
    return (
      (wanted.search?.split(/\s+/) ?? []).every((word) => words.includes(word)) &&
      isAmong(wanted.index, ...tickers) &&
      isAmong(wanted.asset, entry.about) &&
      isAmong(wanted.person, proposer, ...approvers) &&
      isAmong(wanted.category, entry.category) &&
      isAmong(wanted.class, entry.class) &&
      isAmong(wanted.status, entry.status) &&
      isAmong(
        wanted.verdict,
        entry.verdict,
        awaitsOversight(entry) ? "awaited" : undefined,
        awaitsAnswer(entry) ? "unanswered" : undefined,
      ) &&
      day >= (wanted.from ?? day) &&
      day <= (wanted.through ?? day)
    );
  });
}
