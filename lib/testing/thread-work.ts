import { offThread } from "../platform/threads/off-thread";

/** Says that it has begun, is sent a gate, and keeps its thread busy until that opens. */
export const spinning = offThread("lib/testing/thread-work.ts", "spinning", async ({ actor }, bytes: Buffer) => {
  const channel = new BroadcastChannel("spinning");
  const sent = new Promise<Int32Array>((resolve) => (channel.onmessage = ({ data }) => resolve(data as Int32Array)));
  channel.postMessage("begun");
  for (const gate = await sent; Atomics.load(gate, 0) === 0;) Atomics.wait(gate, 0, 0, 10);
  channel.close();
  return { role: actor?.role, text: bytes.toString("utf8") };
});

export const failing = offThread("lib/testing/thread-work.ts", "failing", async (_, code: string): Promise<void> => {
  throw Object.assign(new Error("It broke."), { code });
});

export const ending = offThread("lib/testing/thread-work.ts", "ending", async (): Promise<void> => process.exit(1));
