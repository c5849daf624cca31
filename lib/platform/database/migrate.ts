import { randomUUID } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { Logger, runMigrations } from "graphile-worker";
import type pg from "pg";
import { Refusal } from "../../core/errors";
import { sha256 } from "../hash";
import { outageOf } from "../outage";
import { ROOT } from "../root";
import { withSession } from "./session";
import { withOurSettings } from "./session-settings";

const FOLDER = path.join(ROOT, "prisma/migrations");
const MIGRATORS_LOCK = 7_410_002;

// Prisma's own record, so that its tools agree with us. Its migration engine is a download that may be out of reach.
const RECORD = `CREATE TABLE IF NOT EXISTS _prisma_migrations (
  id VARCHAR(36) PRIMARY KEY, checksum VARCHAR(64) NOT NULL, finished_at TIMESTAMPTZ,
  migration_name VARCHAR(255) NOT NULL, logs TEXT, rolled_back_at TIMESTAMPTZ,
  started_at TIMESTAMPTZ NOT NULL DEFAULT now(), applied_steps_count INTEGER NOT NULL DEFAULT 0)`;

export interface AppliedMigration {
  readonly name: string;
  readonly checksum: string;
}

/** This release's migrations: the SQL of each, by name and in order. */
export function readMigrations(): Map<string, string> {
  const names = readdirSync(FOLDER).filter((name) => /^\d/.test(name));
  // A checkout on Windows may have other line ends, and must give the same checksum.
  const sqlOf = (name: string): string =>
    readFileSync(path.join(FOLDER, name, "migration.sql"), "utf8").replaceAll("\r\n", "\n");
  return new Map(names.sort().map((name) => [name, sqlOf(name)]));
}

export async function appliedMigrations(client: pg.Client): Promise<AppliedMigration[]> {
  const { rowCount } = await client.query("SELECT WHERE to_regclass('_prisma_migrations') IS NOT NULL");
  if (!rowCount) return [];
  const applied = await client.query<AppliedMigration>(
    "SELECT migration_name AS name, checksum FROM _prisma_migrations WHERE rolled_back_at IS NULL ORDER BY 1",
  );
  return applied.rows;
}

/** Refuses a database or a backup, as `holder` names it, whose migrations are not all this release's. */
export function requireOurMigrations(applied: readonly AppliedMigration[], holder = "The database"): void {
  const ours = readMigrations();
  const unknown = applied.find(({ name }) => !ours.has(name));
  if (unknown) {
    throw new Refusal(
      "conflict",
      `${holder} is from a newer release: it has a migration, ${unknown.name}, that this release does not know. Nothing was changed. Use the release that made it, or a later one.`,
    );
  }
  const altered = applied.find(({ name, checksum }) => sha256(ours.get(name)!) !== checksum);
  if (altered) {
    throw new Refusal(
      "conflict",
      `The migration ${altered.name} has been altered. ${holder} was made with another text of it than prisma/migrations now has. Nothing was changed. Put back the file as it was released.`,
    );
  }
}

/** Begins a transaction, once every other process that is changing the schema has finished. */
export async function beginMigrating(client: pg.Client): Promise<void> {
  await client.query(`SELECT pg_advisory_lock(${MIGRATORS_LOCK})`);
  await client.query("BEGIN");
}

/** Applies those that the database lacks, of all or of the ones named, and returns their names. */
export async function applyMigrations(client: pg.Client, only?: readonly string[]): Promise<string[]> {
  const applied = await appliedMigrations(client);
  requireOurMigrations(applied);
  const missing = [...readMigrations()].filter(
    ([name]) => (only?.includes(name) ?? true) && !applied.some((one) => one.name === name),
  );
  if (missing.length > 0) await client.query(RECORD);
  for (const [name, sql] of missing) {
    await client.query(sql).catch((error: Error) => {
      if (outageOf(error)) throw error;
      throw new Refusal("conflict", `The migration ${name} failed, and nothing was changed: ${error.message}.`);
    });
    await client.query(
      "INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count) VALUES ($1, $2, $3, now(), 1)",
      [randomUUID(), sha256(sql), name],
    );
  }
  return missing.map(([name]) => name);
}

/** Brings a database up to this release, all at once or not at all. */
export function migrate(url: string): Promise<void> {
  return withSession(url, async (client) => {
    await beginMigrating(client);
    await applyMigrations(client);
    await client.query("COMMIT");
    await runMigrations({ connectionString: withOurSettings(url), logger: new Logger(() => () => {}) });
  });
}
