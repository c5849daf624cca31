import { Refusal } from "../../core/errors";
import { catchUp } from "../../operations/installation";
import { COMMON_DUTIES, LIVE_DUTIES } from "../../operations/workers/duties";
import { startWorker } from "../../operations/workers/worker";
import { readCatalogue } from "../../methodology/catalogue";
import { findHome } from "../../platform/home";
import { isLoopback } from "../../platform/loopback";
import { shareRuntime, type Runtime } from "../../platform/runtime";
import { readSettings, type Settings } from "../../platform/settings";
import { startHttpServer } from "../../server/http-server";
import { openMonitor } from "../../server/monitor";
import { openLive, type Live } from "../start/open-live";
import { say } from "../../platform/terminal";
import { forever, loopbackOrigins, runApp, startBuild } from "../start/run-app";
import { atShutdown, withinGrace, withShutdown } from "../../server/shutdown";
import { startSigning } from "../start/signing";

function runtimeOf({ PLUMBLINE_URL: address, PLUMBLINE_SECRET, PORT }: Settings, { home, url }: Live): Runtime {
  const origins = [...(address ? [new URL(address).origin] : []), ...loopbackOrigins(PORT)];
  return { kind: "live", databaseUrl: url, secret: PLUMBLINE_SECRET ?? home.secret, home: home.folder, origins };
}

export const serve = (options: { worker: boolean }): Promise<void> =>
  runLive((settings) => openLive(settings, true), options);

/** Takes the port, opens the installation, and serves it until it is stopped. */
export function runLive(open: (settings: Settings) => Promise<Live>, { worker } = { worker: true }): Promise<void> {
  return withShutdown(async () => {
    const settings = readSettings();
    const { PORT: port, PLUMBLINE_HOST: host, PLUMBLINE_URL: address } = settings;
    if (!address && !isLoopback(host)) {
      throw new Refusal(
        "invalid-input",
        `To listen on ${host}, set PLUMBLINE_URL to the address that people will use.`,
      );
    }
    if (!worker) requireSharing(settings, "serve --no-worker");
    const isBehindProxy = address?.startsWith("https:") ?? false;
    if (
      address &&
      !isBehindProxy &&
      !isLoopback(new URL(address).hostname) &&
      settings.PLUMBLINE_PLAIN_HTTP !== "allow"
    ) {
      throw new Refusal(
        "invalid-input",
        `At ${address}, passwords and sessions would cross the network in the clear. Put a TLS proxy in front, and give its https address. On a network that you trust, set PLUMBLINE_PLAIN_HTTP=allow.`,
      );
    }
    const admit = await startHttpServer({ host, port, isPrivate: false, isBehindProxy });
    const live = await open(settings);
    const built = startBuild();
    await catchUp(live.context, readCatalogue());
    await startSigning(live.context, settings, live.home);
    await built();
    const runtime = runtimeOf(settings, live);
    const app = await runApp(runtime, worker ? "lib/operations/workers/main.ts" : undefined);
    await openMonitor(live.context.db, settings);
    admit(app);
    say(`\nPlumbline is ready at ${address ?? runtime.origins.at(-1)}\nPress Ctrl-C to stop.`);
    await forever();
  });
}

/** A process that made up a secret of its own would sign sessions and links that no other accepts. */
function requireSharing(settings: Settings, command: string): void {
  if (!settings.DATABASE_URL) {
    throw new Refusal(
      "invalid-input",
      `plumbline ${command} needs DATABASE_URL, the database that all processes share.`,
    );
  }
  if (!settings.PLUMBLINE_SECRET && !findHome(settings, "live")) {
    throw new Refusal("invalid-input", `plumbline ${command} needs PLUMBLINE_SECRET, the same for every process.`);
  }
}

export function work(): Promise<void> {
  return withShutdown(async () => {
    const settings = readSettings();
    requireSharing(settings, "worker");
    const live = await openLive(settings);
    shareRuntime(runtimeOf(settings, live));
    await openMonitor(live.context.db, settings);
    const stop = await startWorker([...LIVE_DUTIES, ...COMMON_DUTIES]);
    atShutdown(() => withinGrace(stop()));
    say("The worker is taking jobs. Press Ctrl-C to stop.");
    await forever();
  });
}
