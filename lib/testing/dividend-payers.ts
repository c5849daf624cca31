import { stockIndexOf, stocksOf } from "../engine/testing/equities";
import { FIRST_DAY } from "../engine/testing/market";
import { addDays, type Day } from "../core/time/day";

/**
 * Stocks at 100 that each pay 0.50 every so many days, on days of their own, fall by that, and make it up the day after.
 * The first dividend follows the base date of `grossIndex`.
 */
export function dividendPayers({ stocks, every, through }: { stocks: number; every: number; through: string }) {
  const events: string[] = [];
  const timelines = Array.from({ length: stocks }, (_, at) => {
    const [asset, prices] = [`S${String(at).padStart(4, "0")}`, { [FIRST_DAY]: 100 } as Record<string, number>];
    for (let day = addDays("2021-02-02" as Day, at % every); day <= through; day = addDays(day, every)) {
      events.push(`${day},${asset},dividend,,0.5`);
      Object.assign(prices, { [day]: 99.5, [addDays(day, 1)]: 100 });
    }
    return [asset, prices] as const;
  });
  return stocksOf(Object.fromEntries(timelines), { events, through });
}

export const grossIndex = () => stockIndexOf({ schedule: { never: true } }, { returnType: "gross" });
