import { Refusal } from "../../engine/errors";
import { addDays, earlier, type Day } from "../../engine/time/day";
import { startOfDay, utcDay } from "../../engine/time/instant";
import { record } from "../../ledger/chain";
import { asSystem, type Scope } from "../../platform/context";
import { toDate } from "../../platform/database/client";
import { publishNotice, type NoticeBody } from "../../publication/notices";
import { mailClients } from "../mail-clients";
import type { Proposal } from "../proposals/proposal";
import { contentOf } from "../proposals/store";
import { cessationConsultation, cessationNotice, changeNotice } from "./announcements";
import { familyFaults } from "./faults";
import { earliestDay, momentOf } from "./lawful-day";
import { loadOutlook, passageOf } from "./outlook";
import type { CessationContent, ChangeContent, LifeContent } from "./terms";
import { runningTimetable, type Timetable } from "./timetable";

/** A notice period is worth little if it is missed, so this is mailed also to clients who do not subscribe. */
async function tellClients(scope: Scope, proposal: Proposal, notice: NoticeBody): Promise<void> {
  await publishNotice(scope, proposal, notice);
  await mailClients(scope, proposal.id);
}

/** Sets the day of a proposal whose notice is running, and tells clients. */
export async function announceDay(scope: Scope, proposal: Proposal, timetable: Timetable, day: Day): Promise<void> {
  const { db } = scope;
  const { id } = proposal;
  const content = await contentOf<ChangeContent | CessationContent>(db, proposal);
  const passage = passageOf(await loadOutlook(scope), content);
  await db.timetable.update({ where: { id: timetable.id }, data: { effective: toDate(day) } });
  await db.proposal.update({ where: { id }, data: { expiresAt: new Date(momentOf(passage, day)), announced: true } });
  await record(asSystem(scope), "change.dated", id, { day });
  const until =
    timetable.commentsUntil && timetable.commentsUntil >= utcDay(scope.now) ? timetable.commentsUntil : undefined;
  const notice =
    content.kind === "change" ? changeNotice(id, passage, content, day, until) : cessationNotice(id, content, day);
  await tellClients(scope, proposal, notice);
}

async function open({ db, now }: Scope, { id, hash }: Proposal, commentsUntil?: Day): Promise<Timetable> {
  await db.timetable.create({
    data: { proposalId: id, hash, openedAt: new Date(now), commentsUntil: commentsUntil && toDate(commentsUntil) },
  });
  return (await runningTimetable(db, id))!;
}

async function giveNotice(scope: Scope, proposal: Proposal, content: ChangeContent | CessationContent): Promise<void> {
  const { db, now } = scope;
  const { requested, noticeDays, commentDays } = content;
  const today = utcDay(now);
  const day = requested ?? earliestDay(passageOf(await loadOutlook(scope), content), noticeDays, today);
  const until = commentDays === undefined ? undefined : earlier(addDays(today, commentDays), addDays(day, -1));
  const timetable = (await runningTimetable(db, proposal.id)) ?? (await open(scope, proposal, until));
  await db.timetable.update({ where: { id: timetable.id }, data: { noticeAt: new Date(now) } });
  await announceDay(scope, proposal, timetable, day);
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
  const content = await contentOf<LifeContent>(db, proposal);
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

/** Refuses a step that would pull the ground from under something else that is approved. */
export async function requireCoherence(scope: Scope): Promise<void> {
  const [fault] = familyFaults(await loadOutlook(scope));
  if (fault) throw new Refusal("conflict", `Something else that is approved relies on this as it stands. ${fault}`);
}
