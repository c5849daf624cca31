import * as field from "../../fields";
import type { Decimal } from "../../../core/numbers/decimal";
import { formatMoney } from "../../../core/numbers/format";
import type { Candidate } from "../candidate";
import { sortBy } from "../ranking";
import { isJustShort, screen, selectionStep } from "../selection";

export const selectionList = selectionStep({
  schema: field.step("selection-list", {
    size: field.count,
    /** The index that supplies everything but the liquid current constituents. */
    fillFrom: field.ticker,
    currentAdtv: field.amount,
    entrantAdtv: field.amount,
  }),
  needs: (rule) => ({ indices: [rule.fillFrom], measures: ["market-cap", "adtv"] }),

  apply(rule, selection, context) {
    const [held, parent] = [context.held(), context.chosenBy(rule.fillFrom)];
    const minimum = ({ asset }: Candidate): Decimal => (held.has(asset) ? rule.currentAdtv : rule.entrantAdtv);
    const isLiquid = (candidate: Candidate): boolean => candidate.adtv.greaterThanOrEqualTo(minimum(candidate));

    const listed = new Map<Candidate, string>();
    const fill = (candidates: readonly Candidate[], how: string, limit: number): void => {
      for (const candidate of candidates) {
        if (listed.size < limit && !listed.has(candidate)) listed.set(candidate, how);
      }
    };
    const fromParent = selection.pool.filter(({ asset }) => parent.has(asset));
    fill(
      selection.pool.filter((one) => held.has(one.asset) && isLiquid(one)),
      "as a current component",
      Infinity,
    );
    fill(sortBy(fromParent.filter(isLiquid), "market-cap"), "by size", rule.size);
    fill(sortBy(fromParent, "adtv"), "to top it up, by liquidity", rule.size);

    return screen(
      selection,
      context,
      (candidate) => listed.has(candidate),
      (candidate, passed) => {
        const [has, needs] = [candidate.adtv, minimum(candidate)].map((value) => formatMoney(value, context.currency));
        const liquidity = `Its average daily traded value of ${has} ${isLiquid(candidate) ? "meets" : "is below"} the minimum of ${needs}.`;
        const place = passed
          ? `On the selection list ${listed.get(candidate)}.`
          : isLiquid(candidate)
            ? `The selection list's ${rule.size} places went to current components and larger assets.`
            : "Not on the selection list.";
        return {
          text: `${place} ${liquidity}`,
          value: candidate.adtv.toFixed(),
          threshold: minimum(candidate).toFixed(),
          near: !passed && isJustShort(candidate.adtv, minimum(candidate)),
        };
      },
    );
  },

  describe: (rule, currency) =>
    `A list of ${rule.size} is drawn up: first the current constituents that trade ${formatMoney(rule.currentAdtv, currency)} a day, then the largest assets of ${rule.fillFrom} that trade ${formatMoney(rule.entrantAdtv, currency)} a day, and then, if places remain, its most traded others.`,
});
