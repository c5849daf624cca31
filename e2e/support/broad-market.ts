import { mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { addDays, weekday, type Day } from "../../lib/core/time/day";
import { largest, methodologyText, MONTHLY } from "../../lib/engine/testing/methodology";

const SECTORS = ["Energy", "Financials", "Health care", "Industrials", "Information technology", "Utilities"];
const COUNTRIES = ["US", "US", "US", "JP", "GB", "FR", "DE"];

/**
 * Writes made-up stocks, S0001 the largest, and BROAD, which holds all but the smallest tenth. Returns the arguments of
 * a sandbox in which its review of March 2021 is open. Each stock has a price a year back, and pays 2% of 100 a year.
 */
export function broadMarket(folder: string, count: number): string[] {
  const [data, document] = [path.join(folder, "market"), path.join(folder, "broad.yaml")];
  const ids = Array.from({ length: count }, (_, at) => `S${String(at + 1).padStart(4, "0")}`);
  const days = Array.from({ length: 95 }, (_, at) => addDays("2021-01-04" as Day, at)).filter(
    (day) => weekday(day) < 6,
  );
  const priceOf = (stock: number, day: number) => (100 + 4 * Math.sin(stock * 7 + day / 9) * (1 + day / 40)).toFixed(2);
  const files = {
    assets: [
      "asset,name,class,currency,country",
      ...ids.map((id, at) => `${id},Made-up company ${at + 1},equity,USD,${COUNTRIES[at % 7]}`),
    ],
    facts: ["date,asset,fact,value", ...ids.map((id, at) => `2020-01-01,${id},sector,${SECTORS[at % 6]}`)],
    events: ["date,asset,event,ratio,amount", ...ids.map((id) => `2020-09-15,${id},dividend,,2`)],
    prices: [
      "date,asset,price,supply,volume",
      ...["2020-01-02", ...days].flatMap((day, step) =>
        ids.map((id, at) => `${day},${id},${priceOf(at, step)},${Math.round(4e9 / (at + 2))},5000000`),
      ),
    ],
    levels: ["date,index,level", ...days.map((day, step) => `${day},OUTSIDE,${1000 + step / 2}`)],
  };
  mkdirSync(data);
  for (const [kind, rows] of Object.entries(files))
    writeFileSync(path.join(data, `${kind}.csv`), `${rows.join("\n")}\n`);
  const rules = {
    schedule: { ...MONTHLY, rebalance: { from: "next-month", businessDays: -1 } },
    close: { time: "22:00", zone: "UTC", calendar: "weekdays" },
    universe: { class: "equity" },
    corporateActions: {},
    selection: largest(count * 0.9),
    weighting: [{ step: "market-cap" }, { step: "limits", max: "4%", groups: { by: { fact: "sector" }, max: "25%" } }],
  };
  const start = { base: { date: "2021-01-29", value: 1000 }, launch: "2021-01-29" };
  writeFileSync(
    document,
    methodologyText(rules, { ticker: "BROAD", name: "Made-up broad market", benchmark: "OUTSIDE", ...start }),
  );
  return ["demo", "--data", data, "--index", document, "--as-of", "2021-03-26"];
}
