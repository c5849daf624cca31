import { Refusal } from "../../core/errors";
import { addDays, type Day } from "../../core/time/day";
import { startOfDay, utcDay } from "../../core/time/instant";
import { record } from "../../ledger/chain";
import { asSystem, type Scope } from "../../platform/context";
import { toDate } from "../../platform/database/client";
import { publishNotice, type NoticeBody } from "../../publication/notices";
import { mailClients } from "../licences/mail-clients";
import type { Proposal } from "../proposals/proposal";
import { contentOf } from "../proposals/store";
import { cessationConsultation, cessationNotice, changeNotice } from "./announcements";
import { familyFaults } from "./faults";
import { earliestDay, momentOf } from "./lawful-day";
import { noticePeriod } from "./notice-period";
import { loadOutlook, transitionOf } from "./outlook";
import { leadDays, type CessationContent, type ChangeContent, type LifecycleContent } from "./terms";
import { runningTimetable, type Timetable } from "./timetable";

/** A notice period is worth little if it is missed, so this is mailed also to clients who do not subscribe. */
async function tellClients(scope: Scope, proposal: Proposal, notice: NoticeBody): Promise<void> {
  await publishNotice(scope, proposal, notice);
  await mailClients(scope, proposal.id);
}

/** Sets the day of a proposal whose notice is running, and tells clients. `putOffAs` says why it had an earlier one. */
export async function announceDay(
  scope: Scope,
  proposal: Proposal,
  timetable: Timetable,
  day: Day,
  putOffAs?: string,
): Promise<void> {
  const { db } = scope;
  const { id } = proposal;
  const content = await contentOf<ChangeContent | CessationContent>(db, proposal);
  const transition = transitionOf(await loadOutlook(scope), content);
  await db.timetable.update({ where: { id: timetable.id }, data: { effective: toDate(day) } });
  await db.proposal.update({
    where: { id },
    data: { expiresAt: new Date(momentOf(transition, day)), announced: true },
  });
  const putOff = putOffAs && `It is put off from ${timetable.effective}, as ${putOffAs}.`;
  await record(asSystem(scope), "change.dated", id, { day, ...(putOff && { comment: putOff }) });
  const until =
    timetable.commentsUntil && timetable.commentsUntil >= utcDay(scope.now) ? timetable.commentsUntil : undefined;
  const told = { ...content, ...noticePeriod(transition.index, content, { ...timetable, effective: day }) };
  const notice =
    told.kind === "change" ? changeNotice(id, transition, told, day, until) : cessationNotice(id, told, day);
  await tellClients(scope, proposal, putOff ? { ...notice, text: `${putOff}\n\n${notice.text}` } : notice);
}

async function open({ db, now }: Scope, { id, hash }: Proposal, commentsUntil?: Day): Promise<Timetable> {
  await db.timetable.create({
    data: { proposalId: id, hash, openedAt: new Date(now), commentsUntil: commentsUntil && toDate(commentsUntil) },
  });
  return (await runningTimetable(db, id))!;
}

async function giveNotice(scope: Scope, proposal: Proposal, content: ChangeContent | CessationContent): Promise<void> {
  const { db, now } = scope;
  const { requested, commentDays } = content;
  const today = utcDay(now);
  const day = requested ?? earliestDay(transitionOf(await loadOutlook(scope), content), leadDays(content), today);
  const until = commentDays === undefined ? undefined : addDays(today, commentDays);
  const timetable = (await runningTimetable(db, proposal.id)) ?? (await open(scope, proposal, until));
  await db.timetable.update({ where: { id: timetable.id }, data: { noticeAt: new Date(now) } });
  await announceDay(scope, proposal, { ...timetable, noticeAt: now }, day);
}

async function stop(scope: Scope, proposal: Proposal, { id }: Timetable): Promise<void> {
  await scope.db.timetable.update({ where: { id }, data: { stoppedAt: new Date(scope.now) } });
  await scope.db.proposal.update({ where: { id: proposal.id }, data: { announced: false } });
  const isFinal = proposal.status === "withdrawn" || proposal.status === "expired";
  await tellClients(scope, proposal, {
    kind: "withdrawal",
    title: `Withdrawn: the proposed ${proposal.kind === "change" ? "change to" : "cessation of"} ${proposal.tickers[0]}`,
    text: isFinal
      ? "It will not take effect."
      : "It will not take effect as announced. If it is amended and approved again, its notice starts afresh.",
  });
}

/** Brings what clients see of a proposal into line with where it stands. It can be repeated without effect. */
export async function keepClientsTold(scope: Scope, proposal: Proposal): Promise<void> {
  const { db, now } = scope;
  const { id, hash, status, approvers, approvals } = proposal;
  const content = await contentOf<LifecycleContent>(db, proposal);
  if (content.kind === "launch") {
    const expiresAt = new Date(Math.max(now, startOfDay(content.requested ?? utcDay(now))));
    if (status === "approved") await db.proposal.update({ where: { id }, data: { expiresAt } });
  } else {
    const isConsulting =
      content.kind === "cessation" && status === "submitted" && approvers[approvals.length] === "oversight";
    const timetable = await runningTimetable(db, id);
    if (timetable && (timetable.hash !== hash || !(isConsulting || status === "approved"))) {
      await stop(scope, proposal, timetable);
    } else if (isConsulting && !timetable) {
      const until = addDays(utcDay(now), content.commentDays);
      await open(scope, proposal, until);
      await tellClients(scope, proposal, cessationConsultation(id, content, until));
    } else if (status === "approved" && timetable?.noticeAt === undefined) await giveNotice(scope, proposal, content);
  }
}

/** Refuses a step that would invalidate another approved proposal. */
export async function requireCoherence(scope: Scope): Promise<void> {
  const [fault] = familyFaults(await loadOutlook(scope));
  if (fault) throw new Refusal("conflict", `Something else that is approved relies on this as it stands. ${fault}`);
}
