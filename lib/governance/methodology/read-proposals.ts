import type { Day } from "../../core/time/day";
import { utcDay } from "../../core/time/instant";
import type { ReviewDates } from "../../engine/schedule/dates";
import { presentKnowledge } from "../../market/store/knowledge";
import type { Edition } from "../../methodology/difference";
import type { Methodology } from "../../methodology/schema";
import { authorise } from "../../access/roles";
import { reading, type Context } from "../../platform/context";
import { loadIndices } from "../../calculation/indices";
import { OPEN, UNDECIDED, type Proposal } from "../proposals/proposal";
import { contentOf, findProposals } from "../proposals/store";
import { mayDeclare, policyOf } from "./approval-workflow";
import { findComments, type Comment } from "./consultation/answers";
import { parseDraft } from "./documents";
import { editionsOf } from "./editions";
import { isTested, latestBackTest, type StoredBackTest } from "./impact/store";
import { firstNoticeDay } from "./kinds";
import { earliestDay, firstReviewFrom, from } from "./lawful-day";
import { noticePeriod, type NoticePeriod } from "./notice-period";
import { loadOutlook, transitionOf } from "./outlook";
import { loadLifecycleProposal } from "./save-draft";
import { isMaterial, leadDays, LIFECYCLE_KINDS, type LifecycleContent } from "./terms";
import { runningTimetable, takesComments, type Timetable } from "./timetable";

export interface LifecycleView {
  readonly content: LifecycleContent;
  /** The index as it is, or for a launch as it is drafted. */
  readonly index: Methodology;
  readonly editions?: { readonly before: Edition; readonly after: Edition };
  readonly timetable?: Timetable;
  readonly notice?: NoticePeriod;
  readonly isConsulting: boolean;
  /** Its date: as announced, or as it would be if the approvals were given as soon as they can be. */
  readonly day?: Day;
  readonly firstReview?: ReviewDates;
  readonly isTested: boolean;
  readonly backTest?: StoredBackTest;
  /** Data has come since its back-test. */
  readonly isBackTestOld: boolean;
  readonly comments: readonly Comment[];
  readonly mayDeclare: boolean;
}

export async function readLifecycleProposal(context: Context, id: string): Promise<LifecycleView> {
  const actor = authorise(context, "read unpublished work");
  const scope = await reading(context);
  const { db, now } = scope;
  const proposal = await loadLifecycleProposal(db, id);
  const [content, timetable] = [
    await contentOf<LifecycleContent>(db, proposal),
    await runningTimetable(db, proposal.id),
  ];
  const [backTest, isOpen] = [await latestBackTest(db, content), OPEN.includes(proposal.status)];
  const common = {
    content,
    timetable,
    isConsulting: timetable !== undefined && takesComments(timetable, now),
    isTested: isTested(content),
    backTest,
    isBackTestOld:
      isOpen &&
      backTest !== undefined &&
      (utcDay(backTest.workedAt) < utcDay(now) || backTest.batch < (await presentKnowledge(scope)).batch),
    comments: await findComments(db, { timetable: { proposalId: proposal.id } }),
  };
  if (content.kind === "launch") {
    return { ...common, index: parseDraft(content.source), day: content.requested, mayDeclare: false };
  }

  const transition = transitionOf(await loadOutlook(scope), content);
  const { index, calendars } = transition;
  const prospective = UNDECIDED.includes(proposal.status)
    ? (content.requested ?? earliestDay(transition, leadDays(content), firstNoticeDay(content, utcDay(now), timetable)))
    : undefined;
  const day = timetable?.effective ?? prospective;
  const notice = noticePeriod(index, content, timetable);
  if (content.kind === "cessation") return { ...common, index, day, notice, mayDeclare: false };
  return {
    ...common,
    index,
    day,
    notice,
    editions: await editionsOf(db, content, day),
    firstReview:
      day && content.changesRules ? firstReviewFrom(isOpen ? from(transition, day) : index, day, calendars) : undefined,
    mayDeclare: isOpen && !isMaterial(content) && mayDeclare(actor, policyOf(index, now)),
  };
}

export interface LifecycleListing {
  readonly proposal: Proposal;
  readonly content: LifecycleContent;
  readonly timetable?: Timetable;
}

/** Every index, and every launch, change and cessation: the open ones first. */
export async function listLifecycleProposals(
  context: Context,
): Promise<{ indices: Methodology[]; listings: LifecycleListing[] }> {
  authorise(context, "read unpublished work");
  const { db } = context;
  const listings: LifecycleListing[] = [];
  for (const proposal of (await findProposals(db, { kind: { in: [...LIFECYCLE_KINDS] } })).reverse()) {
    listings.push({
      proposal,
      content: await contentOf(db, proposal),
      timetable: await runningTimetable(db, proposal.id),
    });
  }
  const isOpen = ({ proposal }: LifecycleListing): number => Number(OPEN.includes(proposal.status));
  return { indices: await loadIndices(db), listings: listings.sort((a, b) => isOpen(b) - isOpen(a)) };
}
