import fs from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { postgresPrograms } from "./postgres-process";

function chooseFolder(version?: string) {
  const folder = fs.mkdtempSync(path.join(tmpdir(), "plumbline-test-"));
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  fs.chmodSync(folder, 0o755);
  fs.mkdirSync(path.join(folder, "bin"), { mode: 0o755 });
  const script = `#!/bin/sh\necho "postgres (PostgreSQL) ${version}"`;
  if (version) fs.writeFileSync(path.join(folder, "bin/postgres"), script, { mode: 0o755 });
  vi.stubEnv("PLUMBLINE_POSTGRES", folder);
  return { folder, cluster: path.join(folder, "cluster") };
}

test("the programs come from PLUMBLINE_POSTGRES where it is set", async () => {
  const { folder, cluster } = chooseFolder("18.1");
  const programs = await postgresPrograms(cluster);
  expect(programs.start("postgres", []).spawnfile).toBe(path.join(folder, "bin/postgres"));
  programs.dispose();
});

test.each([
  ["15.4", /holds version 15/],
  [undefined, /has no bin\/postgres/],
])("a folder with PostgreSQL %s is refused before anything is written", async (version, message) => {
  const { cluster } = chooseFolder(version);
  await expect(postgresPrograms(cluster)).rejects.toThrow(message);
  expect(fs.existsSync(cluster)).toBe(false);
});
