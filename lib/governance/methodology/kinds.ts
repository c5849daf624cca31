import { Refusal } from "../../core/errors";
import { plural } from "../../core/numbers/format";
import { addDays, later, type Day } from "../../core/time/day";
import { utcDay } from "../../core/time/instant";
import type { Scope } from "../../platform/context";
import type { ProposalKind } from "../proposals/proposal";
import { contentOf } from "../proposals/store";
import { benchmarkFaults, visibilityFaults } from "./check-draft";
import { ceasedFaults, familyFaults, queueFaults, shorterFaults, staleFaults } from "./faults";
import { backTestFaults } from "./impact/store";
import { dateFaults, earliestDay } from "./lawful-day";
import { leftoversOf } from "./leftovers";
import { loadOutlook, transitionOf, withPlan, type Outlook } from "./outlook";
import { keepClientsTold, requireCoherence } from "./publicise";
import { leadDays, type LifecycleContent, type LifecycleKind } from "./terms";
import { countUnanswered, runningTimetable, takesComments, type Timetable } from "./timetable";

/** The first day on which a proposal's notice can go out: a cessation's follows its consultation. */
export function firstNoticeDay(
  content: { kind: LifecycleKind; commentDays?: number },
  today: Day,
  timetable?: Timetable,
): Day {
  if (content.kind !== "cessation") return today;
  return later(today, addDays(timetable?.commentsUntil ?? addDays(today, content.commentDays!), 1));
}

interface Faults {
  /** Its author can put these right. */
  readonly own: readonly string[];
  /** These wait on other proposals. */
  readonly waiting: readonly string[];
}

/** All that is wrong with what a proposal says, as things stand. */
async function contentFaults(
  scope: Scope,
  outlook: Outlook,
  id: string,
  content: LifecycleContent,
  timetable?: Timetable,
): Promise<Faults> {
  const today = utcDay(scope.now);
  const named = [...(await visibilityFaults(scope, content)), ...(await benchmarkFaults(scope, outlook, content))];
  if (content.kind === "launch") {
    const { requested = today } = content;
    const late = requested < today ? [`The launch date, ${requested}, has passed.`] : [];
    return {
      own: [...late, ...familyFaults(withPlan(outlook, { id, content, day: requested })), ...named],
      waiting: [],
    };
  }
  const transition = transitionOf(outlook, content);
  const { index } = transition;
  const past = [...ceasedFaults(index), ...(content.kind === "change" ? staleFaults(index, content.base) : [])];
  if (past.length > 0) return { own: past, waiting: [] };

  const noticeOn = firstNoticeDay(content, today, timetable);
  const day = content.requested ?? earliestDay(transition, leadDays(content), noticeOn);
  const own = [
    ...dateFaults(transition, content, noticeOn),
    ...(await shorterFaults(scope, outlook, content, day)),
    ...named,
  ];
  const ahead = queueFaults(outlook, id, index);
  const family = ahead.length > 0 ? [] : familyFaults(withPlan(outlook, { id, content, day }));
  return content.kind === "change"
    ? { own: [...own, ...family], waiting: ahead }
    : { own, waiting: [...ahead, ...family] };
}

/** Refuses to save a draft whose faults its author can put right now. */
export async function requireSoundContent(
  scope: Scope,
  outlook: Outlook,
  id: string | undefined,
  content: LifecycleContent,
): Promise<void> {
  const { own } = await contentFaults(scope, outlook, id ?? "", content);
  if (own.length > 0) throw new Refusal("invalid-input", own.join(" "));
}

/** Oversight decides on a cessation only after the consultation has ended. */
async function consultationFaults({ db, now }: Scope, timetable?: Timetable): Promise<string[]> {
  if (!timetable) return [];
  if (takesComments(timetable, now)) return [`The consultation runs to the end of ${timetable.commentsUntil}.`];
  const unanswered = await countUnanswered(db, timetable);
  return unanswered > 0 ? [`The consultation has ${plural(unanswered, "comment")} with no response.`] : [];
}

/** A launch, a change and a cessation differ in their content alone. */
export const lifecycleKind: ProposalKind = {
  canBeWithdrawn: true,
  staysOpenOnceApproved: true,

  // A change starts after every review that is open, and waits for any change ahead of it, so it undoes nothing.
  async undoesOnItsDate(scope, proposal) {
    const leftovers = proposal.kind === "cessation" ? await leftoversOf(scope, proposal) : [];
    return leftovers.filter(({ submission, expiresAt }) => submission && expiresAt >= proposal.expiresAt);
  },

  async afterStep(scope, proposal) {
    await keepClientsTold(scope, proposal);
    await requireCoherence(scope);
  },

  async faults(scope, proposal) {
    const content = await contentOf<LifecycleContent>(scope.db, proposal);
    const timetable = await runningTimetable(scope.db, proposal.id);
    const { own, waiting } = await contentFaults(scope, await loadOutlook(scope), proposal.id, content, timetable);
    return [
      ...own,
      ...waiting,
      ...(content.kind === "cessation"
        ? await consultationFaults(scope, timetable)
        : await backTestFaults(scope.db, content)),
    ];
  },
};
