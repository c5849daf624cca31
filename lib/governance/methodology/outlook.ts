import { versionOn, isAliveOn } from "../../engine/rules";
import { reviewsBetween } from "../../engine/schedule/review-dates";
import type { Calendars } from "../../engine/schedule/sessions";
import { addDays, type Day } from "../../core/time/day";
import { utcDay } from "../../core/time/instant";
import { reviewsReadBy } from "../../engine/series-graph";
import { presentKnowledge } from "../../market/store/knowledge";
import { loadRecords } from "../../market/store/load-market";
import { findIndex } from "../../methodology/lookup";
import type { Methodology } from "../../methodology/schema";
import { mainIndices, seriesOf } from "../../methodology/series";
import type { Scope } from "../../platform/context";
import { loadIndices } from "../../calculation/indices";
import { contentOf, findProposals } from "../proposals/store";
import { parseDraft } from "./documents";
import { from, type Transition } from "./lawful-day";
import { LIFECYCLE_KINDS, type ChangeContent, type CessationContent, type LifecycleContent } from "./terms";
import { runningTimetable } from "./timetable";

const YEAR_AND_MORE_DAYS = 500;

/** A proposal, on the day for which it is set. */
export interface Plan {
  readonly id: string;
  readonly content: LifecycleContent;
  readonly day: Day;
}

/** The indices as they are, and what is approved for them. */
export interface Outlook extends Pick<Transition, "calendars" | "now"> {
  readonly indices: readonly Methodology[];
  readonly plans: readonly Plan[];
}

export async function loadOutlook(scope: Scope): Promise<Outlook> {
  const { db, now } = scope;
  const plans: Plan[] = [];
  for (const proposal of await findProposals(db, { kind: { in: [...LIFECYCLE_KINDS] }, status: "approved" })) {
    const day = (await runningTimetable(db, proposal.id))?.effective ?? utcDay(proposal.expiresAt);
    plans.push({ id: proposal.id, content: await contentOf(db, proposal), day });
  }
  const calendars: Calendars = await loadRecords(db, await presentKnowledge(scope), ["holidays", "assets"]);
  return { indices: await loadIndices(db), plans, calendars, now };
}

export function transitionOf(
  { indices, calendars, now }: Outlook,
  content: ChangeContent | CessationContent,
): Transition {
  const next = content.kind === "change" ? parseDraft(content.source) : undefined;
  return { index: findIndex(indices, content.ticker), next, calendars, now };
}

/** The outlook if this plan were approved, in place of any earlier one of its proposal. */
export const withPlan = (outlook: Outlook, plan: Plan): Outlook => ({
  ...outlook,
  plans: [...outlook.plans.filter(({ id }) => id !== plan.id), plan],
});

/** The series once every plan is carried out. */
export function future({ indices, plans }: Outlook): Methodology[] {
  const carryOut = (index: Methodology, { content, day }: Plan): Methodology => {
    if (content.kind === "launch") return index;
    const isOwn = ({ ticker }: { ticker: string }): boolean => ticker === content.ticker;
    if (content.kind === "change") return isOwn(index) ? from({ index, next: parseDraft(content.source) }, day) : index;
    const cessation = { lastDay: day, reason: content.reason, successor: content.successor };
    if (isOwn(index)) return { ...index, cessation };
    return { ...index, variants: index.variants?.map((one) => (isOwn(one) ? { ...one, cessation } : one)) };
  };
  return [
    ...mainIndices(indices).map((index) => plans.reduce(carryOut, index)),
    ...plans.flatMap(({ content }) => (content.kind === "launch" ? [parseDraft(content.source)] : [])),
  ].flatMap(seriesOf);
}

/** Whether any review of `child` that takes effect from a day on reads `parent`. */
function readsFrom(child: Methodology, parent: string, day: Day, calendars: Calendars): boolean {
  if (!isAliveOn(child, addDays(day, 1))) return false;
  const [next] = reviewsBetween(child, day, addDays(day, YEAR_AND_MORE_DAYS), calendars);
  const first = child.versions.indexOf(versionOn(child, next && next.dataDate < day ? next.dataDate : day));
  return reviewsReadBy(...child.versions.slice(first)).includes(parent);
}

/** Each index that would still be built on another after that one's last day. */
export function stranded(outlook: Outlook): { child: string; parent: string; lastDay: Day }[] {
  const indices = mainIndices(future(outlook));
  return indices.flatMap(({ ticker: parent, cessation }) =>
    indices
      .filter((child) => cessation && readsFrom(child, parent, cessation.lastDay, outlook.calendars))
      .map((child) => ({ child: child.ticker, parent, lastDay: cessation!.lastDay })),
  );
}
