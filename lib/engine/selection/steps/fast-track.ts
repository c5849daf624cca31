import * as field from "../../fields";
import { formatMoney, plural } from "../../../core/numbers/format";
import { daysBetween } from "../../../core/time/day";
import type { Candidate } from "../candidate";
import { isJustShort, screen, selectionStep } from "../selection";
import { tradingWindowStart } from "../../measures/traded-value";

export const fastTrack = selectionStep({
  schema: field.step("fast-track", { days: field.count, adtv: field.amount }),
  needs: () => ({ measures: ["adtv"] }),

  apply(rule, selection, context) {
    const monthStart = tradingWindowStart(context.dates);
    const isNew = (candidate: Candidate): boolean => candidate.firstPriceDay > monthStart;
    // Only a fork can have put an asset this new into the index.
    const isExempt = ({ asset }: Candidate): boolean => context.held().has(asset);
    const age = ({ firstPriceDay }: Candidate): number => daysBetween(firstPriceDay, context.dates.dataDate) + 1;
    const isOldEnough = (candidate: Candidate): boolean => age(candidate) >= rule.days;
    return screen(
      selection,
      context,
      (candidate) =>
        !isNew(candidate) ||
        isExempt(candidate) ||
        (isOldEnough(candidate) && candidate.adtv.greaterThanOrEqualTo(rule.adtv)),
      (candidate, passed) => {
        if (!isNew(candidate)) return undefined;
        const since = `New since ${candidate.firstPriceDay}`;
        if (isExempt(candidate))
          return { text: `${since}, but already held, so the fast track's test does not apply.` };
        const has = `${plural(age(candidate), "day")} at ${formatMoney(candidate.adtv, context.currency)} a day`;
        const needs = `${plural(rule.days, "day")} at ${formatMoney(rule.adtv, context.currency)}`;
        return {
          text: `${since}: ${has} ${passed ? "meets" : "falls short of"} the fast track's ${needs}.`,
          value: candidate.adtv.toFixed(),
          threshold: rule.adtv.toFixed(),
          near: isOldEnough(candidate) && isJustShort(candidate.adtv, rule.adtv),
        };
      },
    );
  },

  describe: (rule, currency) =>
    `An asset first priced during the review month needs ${plural(rule.days, "day")} of history and an average daily traded value of ${formatMoney(rule.adtv, currency)}, unless a fork has already brought it in.`,
});
