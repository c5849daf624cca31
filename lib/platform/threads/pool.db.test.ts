import { expect, it, onTestFinished } from "vitest";
import { Refusal } from "../../core/errors";
import { retryNow } from "../../operations/monitoring/operations";
import { sandboxOf } from "../../testing/sandbox";
import { ending, failing, spinning } from "../../testing/thread-work";
import { outageOf } from "../outage";
import { openThreads } from "./pool";

it("runs use cases in other threads, for the same person, and outlives their failures", async () => {
  const { url, as, visitor } = await sandboxOf();
  onTestFinished(openThreads({ kind: "sandbox", databaseUrl: url, warm: [] }) as () => Promise<void>);

  // It spins until this thread lets it go, which it could not if they were one.
  const gate = new Int32Array(new SharedArrayBuffer(4));
  const channel = new BroadcastChannel("spinning");
  onTestFinished(() => channel.close());
  const isSpinning = new Promise((resolve) => (channel.onmessage = resolve));
  const spun = spinning(as("operator"), Buffer.from("é"));
  await isSpinning;
  channel.postMessage(gate);
  expect(await retryNow(as("operator"))).toEqual({ published: 0, pulling: [] });
  Atomics.store(gate, 0, 1);
  expect(await spun).toEqual({ role: "operator", text: "é" });

  const refusal: unknown = await retryNow(as("auditor")).catch((error: unknown) => error);
  expect([refusal instanceof Refusal, refusal]).toMatchObject([true, { code: "forbidden" }]);
  expect(outageOf(await failing(visitor, "53100").catch((error: unknown) => error))?.message).toMatch(/disk is full/);
  await expect(ending(visitor)).rejects.toThrow("A thread ended at its work.");
  await expect(failing(visitor, "a defect")).rejects.toThrow("It broke.");
});
