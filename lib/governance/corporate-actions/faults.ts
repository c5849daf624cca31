import { utcDay } from "../../core/time/instant";
import type { Scope } from "../../platform/context";
import { prohibition } from "../overrides/prohibition";
import type { Draft } from "../proposals/proposal";
import type { ActionEntry } from "./entry";
import { implausibility } from "./plausible";
import { CRITERIA } from "./terms";
import { draftEvent, noticePeriods, shortNotice, type ActionContent, type ActionContext } from "./work-out";

/** What is wrong with an event, short of calculating its indices with it. */
export async function faultsInEntry(scope: Scope, entry: ActionEntry, around: ActionContext): Promise<string[]> {
  const { event, criteria, exception } = entry;
  const [holders, today] = [around.holdersOf(event.asset, event.date), utcDay(scope.now)];
  const periods = exception ? [] : noticePeriods(event, holders, around.market, today);
  const isUnjudged = event.event === "fork" && CRITERIA.some((name) => !criteria?.[name]?.note);
  return [
    (await implausibility(scope, entry, around.market)) ?? [],
    around.unforeseen(event),
    // Unlike a delisting, a plain deletion is someone's judgement, which a guide may rule out.
    holders.flatMap((index) => (event.event === "delete" && prohibition(index, "delete", today)) || []),
    shortNotice(periods, "Move the date, or give the reason for an exception."),
    isUnjudged ? "A fork needs a finding on each of the five criteria." : [],
  ].flat();
}

export async function checkedDraft(
  scope: Scope,
  entry: ActionEntry,
  around: ActionContext,
): Promise<Draft<ActionContent>> {
  return { ...draftEvent(entry, around), faults: await faultsInEntry(scope, entry, around) };
}
