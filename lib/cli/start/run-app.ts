import { fork } from "node:child_process";
import { createHmac } from "node:crypto";
import { once } from "node:events";
import type { RequestListener } from "node:http";
import { connect } from "../../platform/database/client";
import { LOADER, ROOT, runnable } from "../../platform/root";
import { shareRuntime, type Runtime } from "../../platform/runtime";
import { readSettings } from "../../platform/settings";
import { buildApp } from "../../platform/setup/build";
import { openThreads } from "../../platform/threads/pool";
import { log, startLogging } from "../../platform/watch/log";
import { withPageCache } from "../../server/page-cache";
import { withPageLimit } from "../../server/page-limit";
import { say } from "../../platform/terminal";
import { atShutdown, isStopping, withinGrace } from "../../server/shutdown";

const RESTART_MS = 2000;

/** Starts building the app if it must be built, and returns the function that waits for it. */
export function startBuild(): () => Promise<void> {
  const controller = new AbortController();
  atShutdown(() => controller.abort());
  const build = buildApp({ signal: controller.signal, onStart: () => say("Building the app…") });
  // Its failure is reported when it is waited for.
  build.catch(() => {});
  return () => build;
}

function keepWorking(entry: string): void {
  const worker = fork(runnable(entry), { cwd: ROOT, execArgv: LOADER });
  const exited = once(worker, "exit");
  atShutdown(async () => {
    worker.kill("SIGTERM");
    await withinGrace(exited);
    worker.kill("SIGKILL");
  });
  worker.on("exit", (status, signal) => {
    setTimeout(() => {
      if (isStopping()) return;
      log.error({ status, signal }, "The worker stopped, and is being started again.");
      keepWorking(entry);
    }, RESTART_MS).unref();
  });
}

/** Starts the built app, its threads, and a worker beside it if one is named. */
export async function runApp(runtime: Runtime, workerEntry?: string): Promise<RequestListener> {
  shareRuntime(runtime);
  startLogging(runtime.kind, readSettings());
  Object.assign(process.env, { NODE_ENV: "production", NEXT_TELEMETRY_DISABLED: "1" });
  // The key that Next builds in is the same for everyone who installs one package.
  process.env.NEXT_SERVER_ACTIONS_ENCRYPTION_KEY = createHmac("sha256", runtime.secret)
    .update("server actions")
    .digest("base64");
  if (workerEntry) keepWorking(workerEntry);
  atShutdown(
    openThreads({ kind: runtime.kind, databaseUrl: runtime.databaseUrl, warm: ["lib/operations/decisions/decide.ts"] }),
  );
  const { default: next } = await import("next");
  const { hostname, port } = new URL(runtime.origins.at(-1)!);
  const app = next({ dev: false, dir: ROOT, hostname, port: Number(port) });
  await app.prepare();
  const handle = app.getRequestHandler();
  const db = connect(runtime.databaseUrl);
  return withPageLimit(
    db,
    withPageCache(db, (request, response) => void handle(request, response)),
  );
}

export const forever = (): Promise<never> => new Promise(() => {});
export const loopbackOrigins = (port: number): string[] => [`http://localhost:${port}`, `http://127.0.0.1:${port}`];
