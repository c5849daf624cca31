import { setImmediate as turn } from "node:timers/promises";
import { expect, it, vi } from "vitest";
import { together } from "./together";

it("shares one run among those who ask during another, also after a failure", async () => {
  const runs: { callers: number; resolve: (value: string) => void; reject: (error: Error) => void }[] = [];
  const onIdle = vi.fn();
  const ask = together(
    (callers) => new Promise<string>((resolve, reject) => runs.push({ callers, resolve, reject })),
    onIdle,
  );

  const first = ask();
  await turn();
  const later = [ask(), ask(), ask()];
  await turn();
  expect(runs.map(({ callers }) => callers)).toEqual([1]);

  runs[0]!.reject(new Error("lost"));
  await expect(first).rejects.toThrow("lost");
  await turn();
  expect(runs.map(({ callers }) => callers)).toEqual([1, 3]);
  expect(onIdle).not.toHaveBeenCalled();

  runs[1]!.resolve("fresh");
  expect(await Promise.all(later)).toEqual([2, 1, 0].map((callersAfter) => ({ value: "fresh", callersAfter })));
  await turn();
  expect(onIdle).toHaveBeenCalledOnce();
});
