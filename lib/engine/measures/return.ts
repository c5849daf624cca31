import { z } from "zod";
import { groupBy } from "../../core/collections";
import { toDecimal } from "../../core/numbers/fixed";
import { formatPercent, plural } from "../../core/numbers/format";
import { addDays, monthsBefore, type Day } from "../../core/time/day";
import * as field from "../fields";
import type { Market } from "../market/market";
import { closeBy, growthBase } from "./closes";
import { measureKind } from "./measure";

const window = z
  .strictObject({ months: field.span, skipMonths: field.spanOrZero.prefault("0") })
  .refine(({ months, skipMonths }) => skipMonths < months, {
    path: ["skipMonths"],
    error: "expected fewer than months",
  });

const endsOf = ({ months, skipMonths }: z.output<typeof window>, dataDate: Day): [Day, Day] => [
  monthsBefore(dataDate, months),
  monthsBefore(dataDate, skipMonths),
];

/** The days' growths cancel out, except across corporate actions. So only the close before each is read besides. */
const evesOfActions = (market: Market, asset: string, after: Day, through: Day): Day[] =>
  market.eventsOf(asset, after, through).map(({ date }) => addDays(date, -1));

export const totalReturn = measureKind({
  schema: z.strictObject({ return: window }),
  needs: (by) => ({
    history: [
      {
        field: "price",
        from: ({ dataDate }) => endsOf(by.return, dataDate)[0],
        days(market, asset, dataDate) {
          const [start, end] = endsOf(by.return, dataDate);
          return [start, end, ...evesOfActions(market, asset, closeBy(market, asset, start)?.day ?? end, end)];
        },
      },
    ],
  }),

  value({ asset }, by, { market, dates }) {
    const [first, last] = endsOf(by.return, dates.dataDate).map((day) => closeBy(market, asset, day));
    if (!first || !last) return undefined;
    let growth = toDecimal(last.value).dividedBy(toDecimal(first.value));
    const eves = evesOfActions(market, asset, first.day, last.day);
    for (const own of groupBy(eves, (eve) => closeBy(market, asset, eve)!.day).values()) {
      const close = closeBy(market, asset, own[0]!)!;
      growth = growth
        .times(toDecimal(close.value))
        .dividedBy(growthBase(market, asset, close, addDays(own.at(-1)!, 1))!);
    }
    return growth.minus(1);
  },

  name: ({ return: { months, skipMonths } }) =>
    `${months}-month total return${skipMonths > 0 ? ` (without the last ${skipMonths > 1 ? plural(skipMonths, "month") : "month"})` : ""}`,
  format: (value) => formatPercent(value, 2),
  lack: (by, { dataDate }) => `it has no price on or before ${endsOf(by.return, dataDate)[0]}`,
  describe: ({ return: { months, skipMonths } }) =>
    `Total return is in the asset's own currency, with dividends untaxed, from its last close on or before the same date ${plural(months, "month")} before the data date to its last on or before ${skipMonths > 0 ? `the same date ${plural(skipMonths, "month")} before it` : "the data date"}.`,
});
