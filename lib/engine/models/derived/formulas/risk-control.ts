import { z } from "zod";
import { Decimal, ONE, type DecimalText } from "../../../../core/numbers/decimal";
import { formatPercent, plural } from "../../../../core/numbers/format";
import * as field from "../../../fields";
import { equations } from "../../guide-text";
import { financing, formulaKind, settingsOf } from "../formula";
import { realisedVolatility, type Variances } from "../volatility";
import { financingTerms, growthTerm, LEVEL, rateInWords } from "../wording";

const aboveZero = field.anyPercent.refine((share) => share.greaterThan(0), "expected a percentage above 0%");
const decay = field.amount.refine((d) => d.greaterThan(0) && d.lessThan(1), "expected a decay such as 0.94");

const schema = settingsOf("risk-control", {
  of: field.text,
  target: aboveZero,
  days: z.array(field.days).min(1, "expected at least one number of days").optional(),
  decay: z.array(decay).min(1, "expected at least one decay").optional(),
  lag: field.offset.refine((lag) => lag >= 0, "expected a number of closes from 0").prefault("2"),
  max: aboveZero.prefault("100%"),
  /** The exposure stays while the new one is within this share of it. */
  band: field.percent.optional(),
  excess: field.flag.default(false),
  ...financing,
}).refine(({ days, decay }) => !days !== !decay, {
  path: ["days"],
  error: "expected either days, such as [20, 60], or decay, such as [0.94, 0.97]",
});

interface Memory {
  readonly exposure?: DecimalText;
  readonly variances?: Variances;
}

export const riskControl = formulaKind<typeof schema, Memory>({
  schema,
  label: "Risk control",
  begin: () => ({}),

  close(rule, { underlying, day, growthOf, interest, memory }) {
    const { of, target, max, band, excess } = rule;
    const { volatility, variances } = realisedVolatility(underlying(of), day, rule, memory.variances);
    const wanted = volatility.isZero() ? max : Decimal.min(max, target.dividedBy(volatility));
    const held = memory.exposure ? new Decimal(memory.exposure) : undefined;
    const exposure = band && held && wanted.minus(held).abs().lessThanOrEqualTo(band.times(held)) ? held : wanted;
    const cash = excess ? exposure.negated() : ONE.minus(exposure);
    return {
      terms: { underlying: growthOf(of).minus(1).times(exposure), financing: cash.times(interest) },
      exposure,
      volatility,
      memory: { exposure: exposure.toFixed(), ...(variances && { variances }) },
    };
  },

  describe: (rule) =>
    [
      `The index holds as much of ${rule.of} as aims at a volatility of ${formatPercent(rule.target)}, up to ${formatPercent(rule.max)} of its value.`,
      rule.excess ? `It pays ${rateInWords(rule)} on that.` : `The rest, lent or borrowed, bears ${rateInWords(rule)}.`,
      ...(rule.band
        ? [`The exposure stays as it was while the new one is within ${formatPercent(rule.band)} of it.`]
        : []),
    ].join(" "),
  equations: (rule) =>
    equations(
      "The level",
      [
        {
          left: "I_{t}",
          right: rule.excess ? "I_{s} × (1 + e × (R − 1 − r × y))" : "I_{s} × (1 + e × (R − 1) + (1 − e) × r × y)",
        },
        { left: "e", right: `min(${formatPercent(rule.max)}, ${formatPercent(rule.target)} / σ)` },
        { left: "σ", right: "√(252 × max v)" },
        rule.days
          ? { left: "v", right: "Σ ln² g", over: "n" }
          : { left: "v", right: "λ × v_{before} + (1 − λ) × ln² g" },
      ],
      LEVEL,
      growthTerm(rule.of),
      ...financingTerms(rule),
      ["g", `A level of ${rule.of} over its level before. The last ends ${plural(rule.lag, "close")} before day t.`],
      rule.days
        ? ["n", `The number of growths: ${rule.days.join(" and ")}.`]
        : ["λ", `The decay: ${rule.decay!.join(" and ")}. The first v is the first ln² g.`],
    ),
});
