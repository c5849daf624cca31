import type { Decimal } from "../../../../core/numbers/decimal";
import { formatNumber, formatPercent } from "../../../../core/numbers/format";
import * as field from "../../../fields";
import { equations } from "../../guide-text";
import { dayCount, formulaKind, settingsOf } from "../formula";
import { growthTerm, LEVEL, yearsTerm } from "../wording";

const inWords = ({ percent, points }: { percent?: Decimal; points?: Decimal }): string =>
  `${percent ? formatPercent(percent) : `${formatNumber(points!)} points`} a year`;

export const decrement = formulaKind({
  schema: settingsOf("decrement", {
    of: field.text,
    percent: field.percent.optional(),
    points: field.amount.optional(),
    dayCount: dayCount.prefault("365"),
  }).refine(({ percent, points }) => !percent !== !points, {
    path: ["percent"],
    error: "expected either percent, such as 5%, or points, such as 50",
  }),
  label: "Decrement",

  close: ({ of, percent, points }, { growthOf, years, from }) => ({
    terms: {
      underlying: growthOf(of).minus(1),
      decrement: (percent ?? points!.dividedBy(from.level)).times(years).negated(),
    },
  }),

  describe: (rule) => `The index makes the return of ${rule.of}, less ${inWords(rule)}.`,
  equations: (rule) =>
    equations(
      "The level",
      [{ left: "I_{t}", right: rule.percent ? "I_{s} × (R − d × y)" : "I_{s} × R − d × y" }],
      LEVEL,
      growthTerm(rule.of),
      ["d", `The decrement, ${inWords(rule)}.`],
      yearsTerm(rule.dayCount),
    ),
});
