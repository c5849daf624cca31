import { describe, it } from "vitest";

/** A suite that needs what a checkout may lack. It then says so and skips, except in CI, where it fails. */
export function describeNeeding(lack: string | undefined, name: string, suite: () => void): void {
  if (!lack) return void describe(name, suite);
  if (process.env.CI) {
    return it(name, () => {
      throw new Error(`CI must run every test, and ${lack}`);
    });
  }
  process.stderr.write(`Skipped "${name}": ${lack}\n`);
  it.skip(name, () => {});
}
