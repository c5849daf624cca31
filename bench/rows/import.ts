import { createReadStream, readFileSync } from "node:fs";
import { pipeline } from "node:stream/promises";
import pg from "pg";
import { from as copyFrom } from "pg-copy-streams";
import { storeFiles, takeFiles } from "../../lib/operations/imports/take-files";
import type { GivenFile } from "../../lib/operations/imports/remembered";
import { createInstallation } from "../../lib/operations/installation";
import { recordMarket } from "../../lib/market/store/record-market";
import { listMarketFiles, type MarketFile } from "../../lib/market/read/folder";
import { fileAt } from "../../lib/market/read/input";
import { readCatalogue } from "../../lib/methodology/catalogue";
import { contextFor, writing, type Scope } from "../../lib/platform/context";
import { ms, type Figure } from "../figure";
import { timeOf } from "../measure";
import type { Stage } from "../stage";

const OPTIONS = { source: "bench", warn: (): void => {} };

/** `COPY` of the prices files as they are, into a table made by `create`. */
async function copyTime(stage: Stage, files: readonly MarketFile[], create: string): Promise<number> {
  const client = new pg.Client((await stage.database()).url);
  await client.connect();
  await client.query(`${create}; CHECKPOINT`);
  const copies = files
    .filter(({ kind }) => kind === "prices")
    .map(({ path }) => ({ path, header: /^[a-z,]+/.exec(readFileSync(path, "latin1"))![0].replace("date", "day") }));
  return timeOf(async () => {
    await client.query("BEGIN");
    for (const { path, header } of copies) {
      await pipeline(createReadStream(path), client.query(copyFrom(`COPY bare (${header}) FROM STDIN CSV HEADER`)));
    }
    await client.query("COMMIT");
  }).finally(() => client.end());
}

/** `work` in one transaction, in a new live installation with the catalogue. */
async function importTime(stage: Stage, work: (scope: Scope) => Promise<unknown>): Promise<number> {
  const context = contextFor((await stage.database()).db, "live");
  await writing(context, (scope) =>
    createInstallation(scope, { kind: "live", simulated: false, fingerprint: null }, readCatalogue()),
  );
  await context.db.$executeRaw`CHECKPOINT`;
  return timeOf(() => writing(context, work));
}

export default async function importing(stage: Stage): Promise<Figure[]> {
  const files = listMarketFiles([stage.data], OPTIONS.warn);
  const given = files.map(({ path, kind }): GivenFile => ({ file: fileAt(path), mapping: { kind } }));
  const indexed = await copyTime(
    stage,
    files,
    `CREATE TABLE bare (LIKE "DailyRow" INCLUDING ALL);
     ALTER TABLE bare ALTER batch SET DEFAULT 1, ALTER "knownAt" SET DEFAULT '2025-01-01'`,
  );
  const bare = await copyTime(
    stage,
    files,
    "CREATE TABLE bare (day date, asset text, price numeric, supply numeric, volume numeric)",
  );
  const stored = await importTime(stage, (scope) =>
    storeFiles(
      scope,
      given,
      (market, arrival) => recordMarket(scope, market, { ...arrival, source: OPTIONS.source }),
      OPTIONS,
    ),
  );
  const whole = await importTime(stage, (scope) => takeFiles(scope, given, OPTIONS));

  const [name, measured] = ["import: read, store and seal", ms(stored)];
  const baseline = { name: "COPY, with the table's indexes", ...ms(indexed) };
  return [
    { name, measured, baseline, atMost: 3 },
    { name, measured, baseline: { name: "COPY, with no index", ...ms(bare) } },
    { name: "import, with checks and all history published", measured: ms(whole), baseline },
  ];
}
