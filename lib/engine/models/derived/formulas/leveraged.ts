import { Decimal, ONE, ZERO } from "../../../../core/numbers/decimal";
import { formatNumber, formatPercent } from "../../../../core/numbers/format";
import * as field from "../../../fields";
import { equations } from "../../guide-text";
import { financing, formulaKind, settingsOf } from "../formula";
import { financingTerms, growthTerm, LEVEL, rateInWords } from "../wording";

/** The cash borrowed to buy more, or the stock borrowed to sell short. */
const borrowed = (factor: Decimal): Decimal => Decimal.max(factor.minus(1), factor.negated(), ZERO);

export const leveraged = formulaKind({
  schema: settingsOf("leveraged", {
    of: field.text,
    /** Negative for an inverse index. */
    factor: field.figure.refine((factor) => !factor.isZero(), "expected a factor other than 0, such as 2 or -1"),
    cost: field.percent.prefault("0%"),
    spread: field.percent.prefault("0%"),
    ...financing,
  }),
  label: "Leveraged or inverse",

  close: ({ of, factor, cost, spread }, { growthOf, interest, years }) => ({
    terms: {
      underlying: growthOf(of).minus(1).times(factor),
      financing: ONE.minus(factor).times(interest),
      costs: spread.times(borrowed(factor)).plus(cost).times(years).negated(),
    },
    exposure: factor,
  }),

  describe: (rule) =>
    `From each close to the next, the index makes ${formatNumber(rule.factor)} times the return of ${rule.of}. Its cash, lent or borrowed, bears ${rateInWords(rule)}. It costs ${formatPercent(rule.cost)} a year, and ${formatPercent(rule.spread)} on what is borrowed.`,
  equations: (rule) =>
    equations(
      "The level",
      [{ left: "I_{t}", right: "I_{s} × (1 + L × (R − 1) + (1 − L) × r × y − c × y − m × B × y)" }],
      LEVEL,
      growthTerm(rule.of),
      ["L", `The factor, ${formatNumber(rule.factor)}.`],
      ...financingTerms(rule),
      ["c", `The cost, ${formatPercent(rule.cost)}.`],
      ["m", `The spread on borrowing, ${formatPercent(rule.spread)}.`],
      ["B", `What is borrowed for each unit of the index, ${formatNumber(borrowed(rule.factor))}.`],
    ),
});
