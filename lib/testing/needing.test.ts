import { spawnSync } from "node:child_process";
import path from "node:path";
import { expect, it } from "vitest";
import { ROOT } from "../platform/root";

it.each([
  ["skips, and says so", "", 0, "Skipped"],
  ["fails in CI", "true", 1, "CI must run every test"],
])("a suite that lacks the reference data %s", (_, CI, status, message) => {
  const vitest = [path.join(ROOT, "node_modules/vitest/vitest.mjs"), "run", "--project", "unit"];
  const run = spawnSync(process.execPath, [...vitest, "lib/ledger/tree/tree.test.ts", "-t", "RFC 6962 vectors"], {
    cwd: ROOT,
    env: { ...process.env, CI, PLUMBLINE_SHARED: path.join(ROOT, "nowhere") },
    encoding: "utf8",
  });
  expect([run.status, run.stderr]).toEqual([status, expect.stringContaining(message)]);
});
