import { setImmediate as later } from "node:timers/promises";
import { expect, it, vi } from "vitest";
import { cacheOf } from "./remember";

it("makes a value once, even if it is undefined, and again after a failure", async () => {
  const cached = cacheOf<undefined>(2);
  const make = vi.fn(async () => undefined).mockRejectedValueOnce(new Error("Not now."));
  await expect(cached(["a"], make)).rejects.toThrow("Not now.");
  await Promise.all([cached(["a"], make), cached(["a"], make)]);
  await cached(["a"], make);
  expect(make).toHaveBeenCalledTimes(2);
});

it("answers everyone, also when their value is pushed out while it is made, or is too large to keep", async () => {
  const cached = cacheOf<string>(2, (text) => text.length);
  const texts = ["a", "b", "c", "d", "too large"];
  expect(await Promise.all(texts.map((text) => cached([text], () => later(text))))).toEqual(texts);
  expect(await cached(["too large"], async () => "anew")).toBe("anew");
});
