import { deserialize, serialize } from "node:v8";
import type { Worker } from "node:worker_threads";
import type { Runtime } from "../runtime";
import { threads, type Answer, type Call } from "./off-thread";
import { startThread } from "./start-thread";

// Each has its own connections and caches. Writers take turns anyway, so this leaves two to readers during an import.
const MOST_THREADS = 3;

export interface ThreadSetup extends Pick<Runtime, "kind" | "databaseUrl"> {
  /** Sources to load before the first call, so that it need not wait for them. */
  readonly warm: readonly string[];
}

/** The content is serialised by hand, because a message would turn a Buffer into a bare array of bytes. */
export type Envelope = readonly [id: number, content: Uint8Array];

interface Thread {
  readonly worker: Worker;
  readonly awaited: Map<number, (answer: Answer) => void>;
}

/** From now on, what is marked `offThread` runs in other threads. Returns the function that ends them. */
export function openThreads(setup: ThreadSetup): () => Promise<unknown> {
  const running = new Set<Thread>();
  let lastId = 0;

  function start(): Thread {
    const thread: Thread = { worker: startThread("lib/platform/threads/main.ts", setup), awaited: new Map() };
    const { worker, awaited } = thread;
    let cause = "It was stopped.";
    worker.on("message", ([id, content]: Envelope) => {
      awaited.get(id)!(deserialize(content) as Answer);
      awaited.delete(id);
    });
    worker.on("error", (error) => (cause = String(error)));
    // Its transactions are rolled back, and the next call starts another.
    worker.on("exit", () => {
      running.delete(thread);
      for (const answer of awaited.values()) answer({ failure: { message: `A thread ended at its work. ${cause}` } });
    });
    running.add(thread);
    return thread;
  }

  function leastBusy(): Thread {
    const [first] = [...running].sort((a, b) => a.awaited.size - b.awaited.size);
    return first && (first.awaited.size === 0 || running.size >= MOST_THREADS) ? first : start();
  }

  threads.plumblineThreads = (call: Call) =>
    new Promise((resolve) => {
      const envelope: Envelope = [++lastId, serialize(call)];
      const { worker, awaited } = leastBusy();
      awaited.set(lastId, resolve);
      worker.postMessage(envelope);
    });
  start();
  return () => {
    threads.plumblineThreads = undefined;
    return Promise.all([...running].map(({ worker }) => worker.terminate()));
  };
}
