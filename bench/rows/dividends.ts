import assert from "node:assert";
import path from "node:path";
import { plumbline, startServer } from "../../e2e/support/command";
import { addDays, type Day } from "../../lib/core/time/day";
import { utcDay, type Instant } from "../../lib/core/time/instant";
import { writeDividendMarket } from "../dividend-market";
import { megabytes, ms, withinBudget, type Figure } from "../figure";
import { timeOf } from "../measure";
import type { Stage } from "../stage";

const STOCKS = 1000;

/** The last 15th that is past. It is far from any rebalance, which would wait for its approval. */
function midMonth(): Day {
  let day = addDays(utcDay(Date.now() as Instant), -1);
  while (!day.endsWith("-15")) day = addDays(day, -1);
  return day;
}

async function install(stage: Stage, every: number) {
  const { url, db } = await stage.database();
  const folder = path.join(stage.folder, `dividends-${every}`);
  const files = writeDividendMarket(folder, { stocks: STOCKS, every, lastDay: midMonth() });
  const settings = { DATABASE_URL: url, PLUMBLINE_HOME: path.join(folder, "home") };
  const run = (expected: RegExp, ...args: string[]): Promise<number> =>
    timeOf(async () => {
      const { status, output } = await plumbline(args, settings);
      assert(status === 0 && expected.test(output), output);
    });
  const chosen = ["--index", files.index, "--visibility", "public", "--data", files.history];
  const init = await run(/history of GROSS/, "init", "--email", "bench@example.com", "--name", "Bench", ...chosen);
  const [{ bytes }] = await db.$queryRaw<[{ bytes: number }]>`
    SELECT sum(pg_total_relation_size(quote_ident(name)))::float8 AS bytes
    FROM unnest('{Composition,Change,Close,Checkpoint,IndexCursor,LedgerEntry}'::text[]) AS name`;
  return { files, settings, run, init, bytes };
}

/** A gross index of 1,000 stocks with three years of quarterly dividends, through the commands that people use. */
export default async function dividends(stage: Stage): Promise<Figure[]> {
  const { files, settings, run, init, bytes } = await install(stage, 65);
  const server = await startServer(["serve"], settings);
  const read = (address: string): Promise<number> =>
    timeOf(async () => {
      const response = await fetch(`${server.url}${address}`);
      assert(response.ok, await response.text());
    });
  try {
    const constituents = "/api/v1/indices/GROSS/constituents";
    await read(constituents);
    const opening = await read(`${constituents}?date=${files.middle}`);
    const daily = await run(/Published the close/, "import", files.day);
    const audit = await run(/./, "audit");
    const tenth = await install(stage, 650);
    return [
      withinBudget("1,000 stocks with dividends: init", ms(init), 60_000),
      withinBudget("1,000 stocks with dividends: a past day's constituents", ms(opening), 1000),
      withinBudget("1,000 stocks with dividends: a day's import", ms(daily), 15_000),
      withinBudget("1,000 stocks with dividends: audit", ms(audit), 120_000),
      {
        name: `What is published with ${files.dividends.toLocaleString("en")} dividends`,
        measured: megabytes(bytes),
        baseline: { name: "with a tenth of them", ...megabytes(tenth.bytes) },
        atMost: 12,
      },
    ];
  } finally {
    await server.stop();
  }
}
