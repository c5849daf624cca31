import { z } from "zod";
import { Refusal } from "../../../core/errors";
import { addDays } from "../../../core/time/day";
import { record } from "../../../ledger/chain";
import { authorise } from "../../../access/roles";
import { writing, type Context } from "../../../platform/context";
import { toDate } from "../../../platform/database/client";
import { dayInput, parseInput, typedText } from "../../../platform/input";
import { publishNotice } from "../../../publication/notices";
import { requireNoConflict } from "../../independence/independence";
import { contentOf, loadProposal } from "../../proposals/store";
import { firstFreeDay } from "../lawful-day";
import { loadOutlook, transitionOf } from "../outlook";
import { announceDay, requireCoherence } from "../publicise";
import type { CessationContent, ChangeContent } from "../terms";
import { runningTimetable, takesComments } from "../timetable";
import { requireWithinReach } from "../timing";

export const extensionInput = z.object({
  until: dayInput("The new deadline"),
  reason: typedText("The reason", 2000).min(1, "Give the reason, in words that clients can read."),
});
export type ExtensionInput = z.input<typeof extensionInput>;

/** Gives clients longer to comment. A change whose date that reaches is put off to the first lawful day after. */
export async function extendConsultation(context: Context, id: string, given: ExtensionInput): Promise<void> {
  authorise(context, "extend a consultation");
  const { until, reason } = parseInput(extensionInput, given);
  await writing(context, async (scope) => {
    const { db, now } = scope;
    const [proposal, timetable] = [await loadProposal(db, id), await runningTimetable(db, id)];
    if (!timetable || !takesComments(timetable, now)) throw new Refusal("conflict", `${id} has no open consultation.`);
    await requireNoConflict(scope, proposal);
    if (until <= timetable.commentsUntil!) {
      throw new Refusal("invalid-input", `Choose a deadline after ${timetable.commentsUntil}, the present one.`);
    }
    requireWithinReach(until, now);
    await db.timetable.update({ where: { id: timetable.id }, data: { commentsUntil: toDate(until) } });
    await record(scope, "consultation.extended", id, { until, comment: reason });
    await publishNotice(
      scope,
      { id: `${id}.comments`, tickers: proposal.tickers },
      {
        kind: "consultation",
        consultation: id,
        title: `${proposal.tickers[0]}: the consultation is extended to ${until}`,
        text: reason,
      },
    );
    if (!timetable.effective || timetable.effective > until) return;
    const content = await contentOf<ChangeContent | CessationContent>(db, proposal);
    const day = firstFreeDay(transitionOf(await loadOutlook(scope), content), addDays(until, 1));
    await announceDay(scope, proposal, { ...timetable, commentsUntil: until }, day, "the consultation is extended");
    await requireCoherence(scope);
  });
}
