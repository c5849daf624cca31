import { z } from "zod";
import { Decimal } from "../../core/numbers/decimal";
import { toFixedPoint } from "../../core/numbers/fixed";
import { formatPercent } from "../../core/numbers/format";
import { LOG_BITS, logOfRatio } from "../../core/numbers/logarithm";
import { addDays, type Day } from "../../core/time/day";
import * as field from "../fields";
import type { Market } from "../market/market";
import type { Observation } from "../market/series";
import { closesBack, growthBase } from "./closes";
import { measureKind } from "./measure";

/** Latest first. Fewer, if the asset has no more. */
function lastCloses(market: Market, asset: string, through: Day, count: number): Observation[] {
  const closes: Observation[] = [];
  for (const close of closesBack(market, asset, through)) if (closes.push(close) === count) break;
  return closes;
}

export const volatility = measureKind({
  schema: z.strictObject({
    volatility: z.strictObject({ days: field.days.refine((days) => days > 1, "expected at least 2 days") }),
  }),
  needs: ({ volatility: { days } }) => ({
    history: [
      {
        field: "price",
        // Room for weekends and holidays. An asset with longer gaps reaches further by its `days`.
        from: ({ dataDate }) => addDays(dataDate, -Math.ceil(days * 1.5) - 14),
        days: (market, asset, dataDate) => lastCloses(market, asset, dataDate, days + 1).map(({ day }) => day),
      },
    ],
  }),

  value({ asset }, { volatility: { days } }, { market, dates }) {
    const closes = lastCloses(market, asset, dates.dataDate, days + 1);
    if (closes.length <= days) return undefined;
    let [total, squares] = [0n, 0n];
    for (const [at, before] of closes.slice(1).entries()) {
      const { value, day } = closes[at]!;
      const base = growthBase(market, asset, before, day);
      const log = logOfRatio(value, base ? toFixedPoint(base) : before.value);
      total += log;
      squares += log * log;
    }
    const year = market.asset(asset).class === "crypto" ? 365n : 252n;
    const count = BigInt(days);
    return new Decimal(String(year * (count * squares - total * total)))
      .dividedBy(String((count * (count - 1n)) << (2n * LOG_BITS)))
      .squareRoot();
  },

  name: ({ volatility: { days } }) => `${days}-day volatility`,
  format: (value) => formatPercent(value, 2),
  lack: ({ volatility: { days } }, { dataDate }) => `it has fewer than ${days + 1} closes by ${dataDate}`,
  describe: ({ volatility: { days } }) =>
    `Volatility is the sample standard deviation of the logarithms of an asset's last ${days} daily total returns in its own currency, times the square root of 252, or of 365 for a digital asset.`,
});
