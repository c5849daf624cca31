// The body of a thread that runs use cases for a server.
import { pathToFileURL } from "node:url";
import { deserialize, serialize } from "node:v8";
import { parentPort, workerData } from "node:worker_threads";
import { Refusal } from "../../core/errors";
import { contextFor, type Context } from "../context";
import { connect } from "../database/client";
import { DISK_FULL, outageOf } from "../outage";
import { runnable } from "../root";
import { readSettings } from "../settings";
import { startLogging } from "../watch/log";
import type { Answer, Call } from "./off-thread";
import type { Envelope, ThreadSetup } from "./pool";

// One to write, three to load a market, and one to spare.
const CONNECTIONS = 5;

type UseCases = Record<string, (context: Context, ...args: unknown[]) => Promise<unknown>>;

const { kind, databaseUrl, warm } = workerData as ThreadSetup;
startLogging(kind, readSettings());
const visitor = contextFor(connect(databaseUrl, CONNECTIONS), kind);
const load = (file: string): Promise<UseCases> => import(pathToFileURL(runnable(file)).href);

function answerTo(error: unknown): Answer {
  if (error instanceof Refusal) return { refusal: { ...error, message: error.message } };
  const { message, stack } = error instanceof Error ? error : new Error(String(error));
  // An outage must still be known for one on the other side.
  const outage = outageOf(error);
  return { failure: { message, stack, code: outage && (outage.message === DISK_FULL ? "ENOSPC" : "ECONNRESET") } };
}

async function run({ file, name, caller, args }: Call): Promise<Uint8Array> {
  try {
    return serialize({ value: await (await load(file))[name]!({ ...visitor, ...caller }, ...args) });
  } catch (error) {
    return serialize(answerTo(error));
  }
}

for (const file of warm) await load(file);
parentPort!.on("message", async ([id, content]: Envelope) => {
  parentPort!.postMessage([id, await run(deserialize(content) as Call)] satisfies Envelope);
});
