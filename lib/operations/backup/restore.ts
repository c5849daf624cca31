import { pipeline } from "node:stream/promises";
import pg from "pg";
import { from as copyFrom } from "pg-copy-streams";
import { Refusal } from "../../core/errors";
import {
  appliedMigrations,
  applyMigrations,
  beginMigrating,
  migrate,
  readMigrations,
  requireOurMigrations,
} from "../../platform/database/migrate";
import { withSession } from "../../platform/database/session";
import { outageOf } from "../../platform/outage";
import type { Manifest } from "./format";
import { readBackup, type Backup } from "./read";
import { columnsOf, findTables, namesOf, PLAIN_SETTINGS } from "./tables";

/** Leaves the database with no tables, or refuses. A command that found no installation may have left empty ones. */
async function requireEmpty(client: pg.Client): Promise<void> {
  const [migrations, tables] = [await appliedMigrations(client), await findTables(client)];
  requireOurMigrations(migrations);
  const refuse = (what: string): Refusal =>
    new Refusal(
      "conflict",
      `The database is not empty: it holds ${what}. Nothing was changed. Set PLUMBLINE_HOME to a new folder, or DATABASE_URL to an empty database.`,
    );
  const foreign = tables.find(({ isOurs }) => !isOurs || migrations.length === 0);
  if (foreign) throw refuse(`the table ${foreign.name}`);
  if (tables.length === 0) return;

  const requireNoRows = async (): Promise<void> => {
    for (const table of tables) {
      if ((await client.query(`SELECT FROM ${namesOf([table])} LIMIT 1`)).rowCount) throw refuse("an installation");
    }
  };
  // Once so as not to hold up a running installation, and again in case one was being set up.
  await requireNoRows();
  await client.query(`LOCK TABLE ${namesOf(tables)}`);
  await requireNoRows();
  await client.query(`DROP TABLE _prisma_migrations, ${namesOf(tables)} CASCADE`);
  const sql = [...readMigrations().values()].join();
  for (const [, name] of sql.matchAll(/CREATE (?:FUNCTION|PROCEDURE) (\w+)/g)) {
    await client.query(`DROP ROUTINE IF EXISTS ${name}`);
  }
}

/** Lifts triggers and foreign keys, so that tables load in any order. Putting the keys back checks every row. */
async function withoutGuards(client: pg.Client, work: () => Promise<void>): Promise<void> {
  const { rows: guards } = await client.query<{ lift: string; restore: string }>(`
    WITH ours AS (SELECT oid FROM pg_class WHERE relnamespace = to_regnamespace(quote_ident(current_schema())))
    SELECT format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname) AS lift,
      format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) AS restore
    FROM pg_constraint WHERE contype = 'f' AND conrelid IN (TABLE ours)
    UNION ALL
    SELECT format('ALTER TABLE %s DISABLE TRIGGER %I', tgrelid::regclass, tgname),
      format('ALTER TABLE %s ENABLE %s TRIGGER %I', tgrelid::regclass, CASE tgenabled WHEN 'A' THEN 'ALWAYS' END, tgname)
    FROM pg_trigger WHERE NOT tgisinternal AND tgenabled <> 'D' AND tgrelid IN (TABLE ours)`);
  await client.query(guards.map(({ lift }) => lift).join(";"));
  await work();
  await client.query(guards.map(({ restore }) => restore).join(";"));
}

async function load(client: pg.Client, backup: Backup, { tables, sequences, takenAt }: Manifest): Promise<void> {
  // Rows that a migration added are in the backup too.
  await client.query(`TRUNCATE ${namesOf(tables)}`);
  const read = await readBackup(backup, (table, rows) =>
    pipeline(rows, client.query(copyFrom(`COPY ${columnsOf(table)} FROM STDIN`))),
  );
  if (read.takenAt !== takenAt) throw new Refusal("conflict", `${backup.file} changed while it was being read.`);
  for (const { name, value } of sequences) {
    await client.query("SELECT setval(to_regclass(quote_ident($1)), $2)", [name, value]);
  }
}

/**
 * Fills an empty database from a backup that `readBackup` has passed, and brings it up to this release, all in one
 * transaction. `beforeCommit` can still stop it. Returns the migrations that the backup lacked.
 */
export async function restoreBackup(
  url: string,
  backup: Backup,
  manifest: Manifest,
  beforeCommit?: () => void,
): Promise<string[]> {
  const upgrades = await withSession(url, async (client) => {
    await beginMigrating(client);
    await client.query(PLAIN_SETTINGS);
    await requireEmpty(client);
    await applyMigrations(
      client,
      manifest.migrations.map(({ name }) => name),
    );
    await withoutGuards(client, () => load(client, backup, manifest));
    const later = await applyMigrations(client);
    await client.query(`ANALYZE ${namesOf(await findTables(client))}`);
    beforeCommit?.();
    await client.query("COMMIT");
    return later;
  }).catch((error: unknown) => {
    if (!(error instanceof pg.DatabaseError) || outageOf(error)) throw error;
    throw new Refusal("conflict", `The database refused ${backup.file}, and nothing was restored: ${error.message}.`);
  });
  // The queue of jobs has tables of its own.
  await migrate(url);
  return upgrades;
}
