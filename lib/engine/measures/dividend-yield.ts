import { z } from "zod";
import { Decimal, sum } from "../../core/numbers/decimal";
import { toDecimal } from "../../core/numbers/fixed";
import { formatPercent, plural } from "../../core/numbers/format";
import { addDays, monthsBefore, type Day } from "../../core/time/day";
import { isOrdinaryDividend } from "../actions/terms";
import * as field from "../fields";
import { carry, lastQuoted, splitFactor } from "../market/carried-price";
import { inPriceCurrency } from "../market/event-amounts";
import type { Market } from "../market/market";
import { measureKind } from "./measure";

/** The ordinary dividends of the months to a day, for each share of that day, over its price. */
export function dividendYieldOf(market: Market, asset: string, day: Day, months: number): Decimal | undefined {
  const start = monthsBefore(day, months);
  const last = market.series(asset).first("price", start) && lastQuoted(market, asset, day);
  const price = last && carry(asset, last, { market, day, places: 40 });
  if (!price) return undefined;
  const paid = market
    .eventsOf(asset, start, day)
    .filter(isOrdinaryDividend)
    .map((event) =>
      new Decimal(inPriceCurrency(market, event).amount!).dividedBy(
        splitFactor(market, asset, addDays(event.date, -1), day),
      ),
    );
  return sum(paid).dividedBy(toDecimal(price.value));
}

export const dividendYield = measureKind({
  schema: z.strictObject({ dividendYield: z.strictObject({ months: field.span }) }),
  needs: ({ dividendYield: { months } }) => ({
    history: [{ field: "events", from: ({ dataDate }) => monthsBefore(dataDate, months) }],
  }),
  value: ({ asset }, { dividendYield: { months } }, { market, dates }) =>
    dividendYieldOf(market, asset, dates.dataDate, months),
  name: ({ dividendYield: { months } }) => `${months}-month dividend yield`,
  format: (value) => formatPercent(value, 2),
  lack: ({ dividendYield: { months } }, { dataDate }) =>
    `it has no price on or before ${monthsBefore(dataDate, months)}`,
  describe: ({ dividendYield: { months } }) =>
    `Dividend yield is the ordinary dividends with an ex-date in the ${plural(months, "month")} to the data date, each adjusted for splits and stock dividends since, over the price.`,
});
