import { readFolders } from "../../lib/cli/inputs";
import { addDays } from "../../lib/core/time/day";
import { lastPriceDay } from "../../lib/library/data-ends";
import { readCatalogue } from "../../lib/methodology/catalogue";
import { holdsIn } from "../../lib/testing/holds";
import type { Figure } from "../figure";
import type { Stage } from "../stage";

/** How often the checks hold a close of the built-in indices in the data's last year. Each goes to standard error. */
export default async function holds({ data }: Stage): Promise<Figure[]> {
  const market = readFolders([data]);
  const through = lastPriceDay(market);
  const { closes, holds: held } = holdsIn(market, readCatalogue(), addDays(through, -365), through);
  for (const { ticker, queries } of held)
    process.stderr.write(`  ${ticker}: ${queries.map(({ text }) => text).join(" ")}\n`);
  return [
    {
      name: "closes that the checks hold in a year",
      measured: { value: held.length, unit: "holds" },
      baseline: { name: "all that are due", value: closes, unit: "closes" },
    },
  ];
}
