import { z } from "zod";
import * as field from "../fields";
import type { Market } from "../market/market";
import { fxOn, noRate, type PriceTerms } from "../market/quotes";
import { ZERO, type Decimal } from "../../core/numbers/decimal";
import { add, FIXED_ZERO, multiply, quotient, toDecimal } from "../../core/numbers/fixed";
import { plural } from "../../core/numbers/format";
import { addDays, daysBetween, earlier, firstDayOf, later, monthOf, monthsBefore, type Day } from "../../core/time/day";
import type { ReviewDates } from "../schedule/dates";

const MAX_WINDOW_MONTHS = 12;

/** The window of the average daily traded value, which ends on the data date. */
export const tradedValueRule = z.strictObject({
  cites: field.cites,
  months: field.count.refine((count) => count <= MAX_WINDOW_MONTHS, `expected at most ${MAX_WINDOW_MONTHS} months`),
  /** Calendar months, of which the review's is the last, or months counted back from the data date. */
  from: z.enum(["month-start", "same-date"]).default("month-start"),
  over: z.enum(["calendar-days", "sessions"]).default("calendar-days"),
});
export type TradedValueWindow = Omit<z.output<typeof tradedValueRule>, "cites">;

const REVIEW_MONTH: TradedValueWindow = { months: 1, from: "month-start", over: "calendar-days" };

/** The first day whose traded value a review reads. */
export function tradingWindowStart({ month, dataDate }: ReviewDates, { months, from } = REVIEW_MONTH): Day {
  if (from === "same-date") return addDays(monthsBefore(dataDate, months), 1);
  return monthsBefore(earlier(firstDayOf(month), firstDayOf(monthOf(dataDate))), months - 1);
}

/** In the index's currency, each day at that day's rate. A day without a row traded nothing. */
export function averageTradedValue(
  market: Market,
  { asset, firstPriceDay }: { asset: string; firstPriceDay: Day },
  { start, dataDate }: { start: Day; dataDate: Day },
  terms: PriceTerms,
  window = REVIEW_MONTH,
): Decimal {
  const { exchange = "weekdays", currency } = market.asset(asset);
  const calendar = window.over === "sessions" ? market.calendar(exchange) : undefined;
  const from = calendar ? start : later(start, firstPriceDay);
  const length = daysBetween(from, dataDate) + 1;
  const counted = calendar
    ? Array.from({ length }, (_, at) => addDays(from, at)).filter((day) => calendar.isBusinessDay(day)).length
    : length;
  const series = market.series(asset);
  const traded =
    !calendar && currency === terms.currency
      ? series.total("volume", from, dataDate)
      : series
          .between("volume", from, dataDate)
          .filter(({ day }) => calendar?.isBusinessDay(day) ?? true)
          .map(({ value, day }) => {
            const rate = fxOn(market, asset, day, terms);
            if (!rate) throw noRate(market, asset, day, terms, `The traded value of ${asset}`);
            return multiply(value, rate);
          })
          .reduce(add, FIXED_ZERO);
  return counted > 0 && traded.digits > 0n ? toDecimal(quotient(traded, { digits: BigInt(counted), scale: 0 })) : ZERO;
}

export function describeTradedValue({ months, from, over }: TradedValueWindow): string {
  const window =
    from === "same-date"
      ? `in the ${plural(months, "month")} up to the data date`
      : `from the start of the last ${plural(months, "calendar month")} to the data date`;
  const days = over === "sessions" ? "its exchange's sessions" : "the calendar days since its first price";
  return `An asset's traded value is averaged over ${days} ${window}.`;
}
