import { z } from "zod";
import { Refusal } from "../../../../core/errors";
import { Decimal, ONE, sum, type DecimalText } from "../../../../core/numbers/decimal";
import { formatPercent } from "../../../../core/numbers/format";
import { addDays, addMonths, daysBetween, monthOf, type Day } from "../../../../core/time/day";
import * as field from "../../../fields";
import { majorUnitOf } from "../../../market/currencies";
import { ONE_MONTH } from "../../../market/kinds/forwards";
import { equations } from "../../guide-text";
import { formulaKind, settingsOf, type AtClose } from "../formula";
import { forwardOn, spotOn } from "../inputs";
import { endsMonth, lastBusinessDay } from "../month-ends";

const schema = settingsOf("hedged", {
  of: field.text,
  /** The underlying's currency, where it is someone else's index. */
  in: field.currency.optional(),
  ratio: field.anyPercent.prefault("100%"),
  sizedDaysBefore: z.enum(["0", "1"], "expected 0 or 1").transform(Number).prefault("0"),
});

interface Memory {
  /** The underlying's currency in the index's, at the reset. */
  readonly spot: DecimalText;
  /** The units of each currency that are sold for each point of the level, and their price. */
  readonly sold: Readonly<Record<string, { readonly units: DecimalText; readonly forward: DecimalText }>>;
}

function currencyOf(rule: z.output<typeof schema>, { underlying }: AtClose): string {
  const own = underlying(rule.of).currency;
  if (own && rule.in && own !== rule.in) throw new Refusal("invalid-input", `${rule.of} is in ${own}, not ${rule.in}.`);
  const currency = own ?? rule.in;
  if (currency) return currency;
  throw new Refusal("invalid-input", `The currency of ${rule.of} is not known. Give it in the formula, as in: USD.`);
}

/** The price today of a forward that ends with the period which has the day `within`. */
function forwardToEnd(foreign: string, within: Day, { market, currency, day, calendar }: AtClose): Decimal {
  const month = addMonths(monthOf(within), within > lastBusinessDay(monthOf(within), calendar!) ? 1 : 0);
  const [start, end] = [lastBusinessDay(addMonths(month, -1), calendar!), lastBusinessDay(month, calendar!)];
  const spot = spotOn(market, foreign, currency, day);
  const points = forwardOn(market, foreign, currency, day).minus(spot);
  return spot.plus(points.times(daysBetween(day, end)).dividedBy(daysBetween(start, end)));
}

export const hedged = formulaKind<typeof schema, Memory>({
  schema,
  label: "Currency hedged",
  needs: () => ({ series: [{ kind: "forwards", name: ONE_MONTH }] }),
  resetsOn: (_, day, calendar) => endsMonth(day, calendar),

  begin(rule, at, reset, before) {
    const { market, currency, day } = at;
    const own = currencyOf(rule, at);
    const sized = (rule.sizedDaysBefore > 0 && before) || reset;
    const scale = Decimal.div(sized.level, reset.level).times(rule.ratio);
    const sold = Object.entries(at.underlying(rule.of).currenciesAfter?.(day) ?? { [own]: "1" })
      .filter(([foreign]) => foreign !== majorUnitOf(currency))
      .map(([foreign, weight]) => {
        const units = scale.times(weight).dividedBy(spotOn(market, foreign, currency, sized.day));
        return [foreign, { units: units.toFixed(), forward: forwardToEnd(foreign, addDays(day, 1), at).toFixed() }];
      });
    return { spot: spotOn(market, own, currency, day).toFixed(), sold: Object.fromEntries(sold) };
  },

  close(rule, period) {
    const { market, currency, day, memory } = period;
    const growth = period.growthOf(rule.of);
    const move = spotOn(market, currencyOf(rule, period), currency, day).dividedBy(memory.spot);
    const results = Object.entries(memory.sold).map(([foreign, { units, forward }]) =>
      Decimal.sub(forward, forwardToEnd(foreign, day, period)).times(units),
    );
    return { terms: { underlying: growth.minus(ONE), currency: growth.times(move.minus(ONE)), hedge: sum(results) } };
  },

  describe: ({ of, ratio, sizedDaysBefore }, currency) =>
    `The index holds ${of}, valued in ${currency}. After its last close of each month it sells ${formatPercent(ratio)} of each foreign currency in it one month forward${sizedDaysBefore ? ", by the level and the spot rate of the close before" : ""}.`,
  equations: ({ of, ratio, sizedDaysBefore }) =>
    equations(
      "The level",
      [
        { left: "I_{t}", right: "I_{0} × (E_{t} / E_{0} + h × Σ w × (F′_{0} − F′_{t}) / S_{0})" },
        { left: "F′_{t}", right: "S_{t} + (F_{t} − S_{t}) × d / D" },
      ],
      ["I_{t}", "The level on day t. Day 0 is the last reset, or the base date."],
      ["E_{t}", `The published level of ${of}, times the spot price of its currency.`],
      [
        "h",
        `The hedge ratio, ${formatPercent(ratio)}${sizedDaysBefore ? ", times the level of the close before the reset over I_{0}. S_{0} is that close's too" : ""}.`,
      ],
      ["w", "The weight of each foreign currency after the reset."],
      ["S, F", "Its spot price and its one-month forward price, in the index's currency."],
      [
        "d, D",
        "The calendar days left to the month's last close, and those from the last close of the month before to that close.",
      ],
    ),
});
