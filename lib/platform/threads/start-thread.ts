import path from "node:path";
import { Worker } from "node:worker_threads";
import { ROOT } from "../root";

/** Runs a source, named by its path in the checkout, in a new thread. */
export const startThread = (source: string, workerData: unknown): Worker =>
  new Worker(path.join(ROOT, "bin/thread.js"), { argv: [source], workerData });
