import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import type { TestProject } from "vitest/node";
import { startEmbedded } from "../platform/database/embedded";
import { migrate } from "../platform/database/migrate";
import { withSession } from "../platform/database/session";
import { generateClient } from "../platform/setup/build";

declare module "vitest" {
  interface ProvidedContext {
    templateUrl: string;
  }
}

/** Starts one real PostgreSQL for all database tests, with a migrated database for each to copy. */
export default async function setUp(project: TestProject) {
  await generateClient();
  const folder = mkdtempSync(path.join(tmpdir(), "plumbline-test-"));
  const server = await startEmbedded(path.join(folder, "postgres"), "test");
  const url = await server.database("migrated");
  // Nothing here need outlive a power cut.
  await withSession(url, async (client) => {
    await client.query("ALTER SYSTEM SET fsync = off");
    await client.query("SELECT pg_reload_conf()");
  });
  await migrate(url);
  project.provide("templateUrl", url);
  return async () => {
    await server.stop();
    rmSync(folder, { recursive: true, force: true });
  };
}
