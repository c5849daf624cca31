import { groupBy } from "../../core/collections";
import { plural } from "../../core/numbers/format";
import { formatInstant, utcDay } from "../../core/time/instant";
import { may } from "../../access/roles";
import type { Actor, Role } from "../../platform/actor";
import { writing, type Context, type Scope } from "../../platform/context";
import { queueMail } from "../../platform/mail/outbox";
import { hasFailedLong, loadFeeds } from "../../market/feeds/store";
import { loadLog } from "../../governance/overrides/log";
import { VERDICTS } from "../../governance/overrides/terms";
import { KINDS } from "../../governance/proposals/kinds";
import { obstacleTo } from "../../governance/proposals/obstacles";
import { UNDECIDED } from "../../governance/proposals/proposal";
import { describeStepFailure, findFailing } from "../../governance/proposals/step-failures";
import { findProposals, withStatus } from "../../governance/proposals/store";
import { reportCloses } from "./closes";
import { loadJobRuns } from "./job-runs";

const DUE_SOON_MS = 12 * 3_600_000;

const TOPICS = {
  overdue: ["Overdue", "proposal", "They are in your inbox."],
  due: ["Awaiting you", "proposal", "They are in your inbox."],
  queried: ["Oversight awaits an answer", "override", "They are in your inbox."],
  answered: ["Answered", "override", "They are in your inbox."],
  late: ["Late or held", "close", "See Data, Today."],
  stuck: ["Cannot go on", "proposal", "It is tried again when new data arrives, and with Retry now under Data, Today."],
  broken: ["Failing", "job", "It is tried again by itself. See Data, Today."],
  failing: ["Failing", "feed", "A close that needs their prices, trades or rates waits or is held. See Data, Feeds."],
} as const;

interface Reminder {
  readonly topic: keyof typeof TOPICS;
  readonly about: string;
  /** With the topic and what it is about, it says when a new reminder is due. */
  readonly stage: string;
  readonly line: string;
  readonly concerns: (actor: Actor) => boolean;
}

const runsOperations = (actor: Actor): boolean => may(actor, "run operations");

async function proposalMatters({ db, now }: Scope): Promise<Reminder[]> {
  const soon = { deadline: { lte: new Date(now + DUE_SOON_MS) } };
  return (await findProposals(db, { ...withStatus(UNDECIDED), ...soon })).map((proposal) => {
    const { id, kind, title, status, approvals, deadline, expiresAt, escalateTo } = proposal;
    const isTheirs = (actor: Actor): boolean =>
      !obstacleTo(status === "submitted" ? "approve" : "submit", proposal, actor, now);
    const line = `${id}, ${title}:`;
    if (deadline > now) {
      const stage = `${status} ${approvals.length}`;
      return {
        topic: "due",
        about: id,
        stage,
        line: `${line} due by ${formatInstant(deadline)}.`,
        concerns: isTheirs,
      };
    }
    const outlook = KINDS[kind].holdsCloses
      ? `closes from ${formatInstant(expiresAt)} wait for it`
      : `can be approved until ${formatInstant(expiresAt)}`;
    return {
      topic: "overdue",
      about: id,
      stage: "",
      line: `${line} it was due by ${formatInstant(deadline)}, and ${outlook}.`,
      concerns: (actor) => isTheirs(actor) || escalateTo.some((role) => role === actor.role),
    };
  });
}

async function oversightMatters({ db }: Scope): Promise<Reminder[]> {
  return (await loadLog(db)).flatMap(({ id, title, verdict, query }): Reminder[] => {
    if (!query) return [];
    const [about, stage, line] = [id, String(query.entry), `${id}, ${title}. ${VERDICTS[verdict!]}: “${query.text}”`];
    return query.isAnswered
      ? [{ topic: "answered", about, stage, line, concerns: (actor) => may(actor, "review discretion") }]
      : [{ topic: "queried", about, stage, line, concerns: (actor) => may(actor, "make proposals") }];
  });
}

async function operationsMatters(scope: Scope): Promise<Reminder[]> {
  // A data exception sends its own alert.
  const late = (await reportCloses(scope)).filter(
    ({ status, about }) => status === "late" || (status === "held" && about?.kind !== "finding"),
  );
  const failing = (await loadFeeds(scope.db, { paused: false })).filter((feed) => hasFailedLong(feed, scope.now));
  const [stuck, jobs] = [await findFailing(scope.db), await loadJobRuns(scope.db)];
  return [
    ...stuck.map(({ id, failure }) => ({
      topic: "stuck" as const,
      about: id,
      stage: failure!.step,
      line: describeStepFailure(id, failure!),
    })),
    ...jobs.flatMap(({ job, label, problem }) =>
      problem ? { topic: "broken" as const, about: job, stage: utcDay(scope.now), line: `${label}: ${problem}` } : [],
    ),
    ...late.map(({ ticker, day = "", reason, about }) => ({
      topic: "late" as const,
      about: ticker,
      // A close that was late for its prices is reported again when it turns out to wait for a decision.
      stage: about?.kind === "proposal" ? `${day} ${about.id}` : day,
      line: `${`${ticker} ${day}`.trim()}: ${reason}`,
    })),
    ...failing.map(({ name, failingSince, problem }) => {
      const since = formatInstant(failingSince!);
      return { topic: "failing" as const, about: name, stage: since, line: `${name}, since ${since}: ${problem}` };
    }),
  ].map((matter) => ({ ...matter, concerns: runsOperations }));
}

/** Mails staff about what awaits them or has gone wrong: once for each reminder, and in one message for each topic. */
export function remind(context: Context): Promise<void> {
  return writing(context, async (scope) => {
    const { db, now } = scope;
    const keyOf = ({ topic, about, stage }: Reminder): string => `${topic} ${about} ${stage}`;
    const matters = [
      ...(await proposalMatters(scope)),
      ...(await oversightMatters(scope)),
      ...(await operationsMatters(scope)),
    ];
    const data = matters.map((matter) => ({ key: keyOf(matter), sentAt: new Date(now) }));
    const unsaid = new Set(
      (await db.reminder.createManyAndReturn({ data, skipDuplicates: true })).map(({ key }) => key),
    );
    const news = matters.filter((matter) => unsaid.has(keyOf(matter)));
    if (news.length === 0) return;

    const staff = await db.user.findMany({
      where: { role: { not: "client" }, disabled: false },
      orderBy: { email: "asc" },
    });
    for (const { id, name, role, email } of staff) {
      const theirs = news.filter(({ concerns }) => concerns({ id, name, role: role as Role }));
      for (const [topic, alike] of groupBy(theirs, (matter) => matter.topic)) {
        const [[heading, noun, advice], { about }] = [TOPICS[topic], alike[0]!];
        const subject = `${heading}: ${alike.length === 1 ? about : plural(alike.length, noun)}`;
        await queueMail(scope, {
          to: email,
          subject,
          about: "operations",
          text: `${alike.map(({ line }) => line).join("\n")}\n\n${advice}`,
        });
      }
    }
  });
}
