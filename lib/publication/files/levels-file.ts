import { endOfPrices } from "../../engine/models/holdings/ended-prices";
import type { DecimalText } from "../../core/numbers/decimal";
import { EARLIEST_DAY, type Day } from "../../core/time/day";
import { wasPublished } from "../../calculation/point-in-time";
import { stepsOf } from "../../calculation/changes";
import type { Content, FileContext } from "./file-context";

export async function levelsFile({
  scope: { db },
  index,
  close,
  from = EARLIEST_DAY,
  at,
}: FileContext): Promise<Content> {
  const { ticker, currency, launch } = index;
  const closes = await db.$queryRaw<{ date: Day; level: DecimalText; divisor: DecimalText; restated: boolean }[]>`
    SELECT DISTINCT ON (day) day::text AS date, level::text, details ->> 'divisor' AS divisor, correction IS NOT NULL AS restated
    FROM "Close" c WHERE ticker = ${ticker} AND day BETWEEN ${from}::date AND ${close.day}::date AND ${wasPublished("c", { at })}
    ORDER BY day, batch DESC`;
  const after = new Map((await stepsOf(db, ticker, from, close.day, { at })).map(({ day, divisor }) => [day, divisor]));
  const ended = endOfPrices(close.constituents, close.day);
  return {
    columns: {
      date: "date",
      index: "text",
      level: "number",
      divisor: "number",
      divisor_after_close: "number",
      index_currency: "text",
      restated: "flag",
      back_tested: "flag",
      prices_ended_on: "date",
    },
    rows: closes.map((row) => ({
      ...row,
      index: ticker,
      divisor_after_close: after.get(row.date) ?? row.divisor,
      index_currency: currency,
      back_tested: row.date < launch,
      prices_ended_on: ended && row.date > ended ? ended : undefined,
    })),
  };
}
