import { readFileSync } from "node:fs";
import { Refusal } from "../../core/errors";
import type { Day } from "../../core/time/day";
import { formatInstant } from "../../core/time/instant";
import { catchUp } from "../../operations/installation";
import { listMarketFiles, type MarketFile } from "../../market/read/folder";
import { readCatalogue } from "../../methodology/catalogue";
import { contextFor } from "../../platform/context";
import { hashOf, sha256 } from "../../platform/hash";
import { ensureHome, noteLastSandbox, sandboxDatabase } from "../../platform/home";
import { readSettings } from "../../platform/settings";
import { loadIndexStates } from "../../calculation/index-state";
import { SIMULATED_AS_OF } from "../../sandbox/market/simulate";
import type { IndexOptions } from "../index-options";
import { mappingOf, type MappingOptions } from "../mapping-options";
import { warn } from "../output";
import { chooseIndices } from "../start/choose-indices";
import { openDatabase } from "../start/database";
import { fillSandbox, type Filling } from "../start/fill-sandbox";
import { startHttpServer } from "../../server/http-server";
import { openMonitor } from "../../server/monitor";
import { sourceName } from "../start/progress";
import { say } from "../../platform/terminal";
import { forever, loopbackOrigins, runApp, startBuild } from "../start/run-app";
import { withShutdown } from "../../server/shutdown";
import { startSigning } from "../start/signing";

interface Options extends MappingOptions, IndexOptions {
  readonly data?: string[];
  readonly asOf?: Day;
  readonly reset?: boolean;
}

/** The same data, indices and start date lead back to the same sandbox, wherever the files now lie. */
function fingerprintOf({
  files,
  asOf,
  mapping,
  documents,
}: Pick<Filling, "files" | "asOf" | "mapping" | "documents">): string {
  const hashFile = (file: MarketFile): string => {
    try {
      return `${file.kind} ${sha256(readFileSync(file.path))}`;
    } catch (error) {
      throw new Refusal("invalid-input", `${file.path} cannot be read: ${(error as NodeJS.ErrnoException).code}.`);
    }
  };
  return hashOf({
    files: files?.map(hashFile).sort(),
    asOf: asOf ?? (files ? undefined : SIMULATED_AS_OF),
    indices: documents?.map(hashOf).sort(),
    ...mapping,
  });
}

export function demo(options: Options): Promise<void> {
  return withShutdown(async () => {
    const settings = readSettings();
    if (options.reset && settings.DATABASE_URL) {
      throw new Refusal(
        "invalid-input",
        "--reset empties only the embedded database. Point DATABASE_URL at an empty one instead.",
      );
    }
    const files = options.data && listMarketFiles(options.data, warn);
    const choice = chooseIndices(options, "public");
    const documents = choice?.indices.map(({ ticker, source }) => ({
      source,
      visibility: choice.visibilities.get(ticker),
    }));
    const plan = { files, documents, mapping: mappingOf(options), asOf: options.asOf };
    const fingerprint = fingerprintOf(plan);
    const home = ensureHome(settings, "sandbox");
    const admit = await startHttpServer({
      host: "127.0.0.1",
      port: settings.PORT,
      isPrivate: true,
      isBehindProxy: false,
    });
    const name = sandboxDatabase(fingerprint);
    const { url, db, installation } = await openDatabase(settings, home, { name, fresh: options.reset, mustOwn: true });
    if (installation && installation.fingerprint !== fingerprint) {
      throw new Refusal(
        "conflict",
        "The database holds a sandbox made with other --data, --index or --as-of. Give the same ones, or point DATABASE_URL at an empty database.",
      );
    }

    const built = startBuild();
    const context = contextFor(db, "sandbox");
    if (installation) await catchUp(context, readCatalogue());
    else {
      const source = options.data ? sourceName(options.data) : "the simulated market";
      say(files ? `Reading ${source}…` : "Simulating a market…");
      await fillSandbox({ ...plan, databaseUrl: url, source, fingerprint });
    }
    for (const [ticker, { problem, state }] of await loadIndexStates(db)) {
      if (problem) warn(`${ticker} is held. ${problem}`);
      else if (choice && !state.book) warn(`${ticker} has no levels yet, as the data has given it no constituent.`);
    }
    if (!settings.DATABASE_URL) noteLastSandbox(home, name);
    await startSigning(context, settings, home);
    await built();
    const runtime = {
      kind: "sandbox",
      databaseUrl: url,
      secret: home.secret,
      home: home.folder,
      origins: loopbackOrigins(settings.PORT),
    } as const;
    const app = await runApp(runtime, "lib/sandbox/worker-main.ts");
    await openMonitor(db, settings);
    admit(app);
    say(`\nPlumbline's sandbox is ready at http://127.0.0.1:${settings.PORT}`);
    say(`Its clock stands at ${formatInstant(await context.clock(db))}. Press Ctrl-C to stop.`);
    await forever();
  });
}
