import { mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { methodologyText, MONTHLY } from "../lib/engine/testing/methodology";
import { addDays, weekday, type Day } from "../lib/core/time/day";

const HISTORY_DAYS = 3 * 365 + 40;

interface Size {
  readonly stocks: number;
  /** The weekdays between a stock's dividends: 65 make them quarterly. */
  readonly every: number;
  readonly lastDay: Day;
}

/**
 * Writes three years of stocks that pay dividends to `history`, their last weekday to `day`, and a gross index of them
 * all, by market cap and reviewed each quarter, to `index`.
 */
export function writeDividendMarket(folder: string, { stocks, every, lastDay }: Size) {
  const days = Array.from({ length: HISTORY_DAYS }, (_, at) => addDays(lastDay, at + 1 - HISTORY_DAYS)).filter(
    (day) => weekday(day) <= 5,
  );
  const assets = Array.from({ length: stocks }, (_, at) => `S${String(at).padStart(4, "0")}`);
  const [prices, events] = [days.map((): string[] => []), [] as string[]];
  for (const [place, asset] of assets.entries()) {
    for (const [at, day] of days.entries()) {
      const price = (20 + (place % 180)) * (1 + 0.1 * Math.sin(at / 40 + place));
      prices[at]!.push(`${day},${asset},${price.toFixed(2)},${(place + 100) * 100_000},5000000`);
      if ((at + place) % every === 0) events.push(`${day},${asset},dividend,${(price / 200).toFixed(2)}`);
    }
  }
  const write = (name: string, ...lines: string[]): string => {
    const file = path.join(folder, name);
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, `${lines.join("\n")}\n`);
    return file;
  };
  const heading = "date,asset,price,supply,volume";
  write("history/prices.csv", heading, prices.slice(0, -1).flat().join("\n"));
  write("history/events.csv", "date,asset,event,amount", events.join("\n"));
  write(
    "history/assets.csv",
    "asset,name,class,currency,exchange,country",
    ...assets.map((asset) => `${asset},${asset} Inc,equity,USD,XNYS,US`),
  );
  const base = addDays(`${addDays(days[0]!, 40).slice(0, 7)}-01` as Day, -1);
  const rules = {
    effective: days[0],
    close: { time: "22:00", zone: "UTC", calendar: "weekdays" },
    universe: { class: "equity" },
    schedule: { ...MONTHLY, months: ["March", "June", "September", "December"] },
  };
  const document = { ticker: "GROSS", returnType: "gross", base: { date: base, value: 1000 }, launch: base };
  return {
    history: path.join(folder, "history"),
    day: write("prices-today.csv", heading, ...prices.at(-1)!),
    index: write("gross.yaml", methodologyText(rules, document)),
    dividends: events.length,
    middle: days[days.length >> 1]!,
  };
}
