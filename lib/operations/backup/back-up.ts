import fs from "node:fs";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import type pg from "pg";
import { to as copyTo } from "pg-copy-streams";
import { Refusal } from "../../core/errors";
import type { InstallationKind } from "../../platform/context";
import { appliedMigrations, requireOurMigrations } from "../../platform/database/migrate";
import { withSession } from "../../platform/database/session";
import { unwritable } from "../../platform/file-errors";
import { encrypted } from "./encryption";
import { columnsOf, findTables, namesOf, PLAIN_SETTINGS } from "./tables";
import { encodeBackup, type Manifest, type Table } from "./format";

// A copy of a backup must sign nobody in, and a restore must not bring back a session that has since been ended.
const LEFT_OUT = ["Session"];

type Contents = Omit<Manifest, "secretHash" | "keys">;

export interface BackupOptions {
  readonly passphraseOf: (kind: InstallationKind) => string;
  /** What the file is to hold of the installation's secrets. */
  readonly secretsOf?: (kind: InstallationKind) => Pick<Manifest, "secretHash" | "keys">;
  readonly onForeignTable?: (name: string) => void;
}

/** The file has this name until it is whole. */
export const draftOf = (file: string): string => `${file}.${process.pid}.partial`;

async function describe(client: pg.Client, { onForeignTable }: BackupOptions): Promise<Contents> {
  const missing = new Refusal("not-found", "The database holds no installation, so there is nothing to back up.");
  const migrations = await appliedMigrations(client);
  requireOurMigrations(migrations);
  if (migrations.length === 0) throw missing;
  const found = await findTables(client);
  for (const { name, isOurs } of found) if (!isOurs) onForeignTable?.(name);
  const tables: Table[] = found.flatMap(({ name, columns, isOurs, isUnlogged }) =>
    isOurs && !isUnlogged && !LEFT_OUT.includes(name) ? { name, columns } : [],
  );
  // This stops only an upgrade, which would change the tables under us.
  await client.query(`LOCK TABLE ${namesOf(tables)} IN ACCESS SHARE MODE`);

  const installations = await client.query<Pick<Manifest, "kind" | "fingerprint" | "ledgerEntries">>(
    `SELECT kind, fingerprint, (SELECT count(*)::int FROM "LedgerEntry") AS "ledgerEntries" FROM "Installation"`,
  );
  const [installation] = installations.rows;
  if (!installation) throw missing;
  const sequences = await client.query<Manifest["sequences"][number]>(`
    SELECT sequencename::text AS name, last_value::text AS value FROM pg_sequences
    WHERE schemaname = current_schema() AND last_value IS NOT NULL ORDER BY 1`);
  return { takenAt: new Date().toISOString(), ...installation, migrations, tables, sequences: sequences.rows };
}

async function writeWhole(file: string, bytes: AsyncIterable<Buffer>, passphrase: string): Promise<void> {
  const draft = draftOf(file);
  try {
    const packed = Readable.from(bytes).compose(createGzip({ level: 3 }));
    await pipeline(await encrypted(packed, passphrase), fs.createWriteStream(draft, { mode: 0o600, flush: true }));
    fs.renameSync(draft, file);
  } catch (error) {
    if (fs.existsSync(draft)) fs.rmSync(draft);
    // A socket's errors are named after the same system calls as a file's.
    const { syscall, code = "" } = error as NodeJS.ErrnoException;
    throw syscall && !/^(ECONN|EPIPE|ETIMEDOUT)/.test(code) ? unwritable(file, error) : error;
  }
}

/** Writes the database, as it stands at one moment, to a new file. It changes nothing, and holds up no writer. */
export async function backUp(url: string, file: string, options: BackupOptions): Promise<Manifest> {
  const found = fs.statSync(file, { throwIfNoEntry: false });
  if (found) {
    const what = found.isDirectory() ? "is a folder. Name a file in it" : "exists. Name a new file";
    throw new Refusal("conflict", `${file} ${what}.`);
  }
  return withSession(url, async (client) => {
    await client.query(`BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY; ${PLAIN_SETTINGS}`);
    const contents = await describe(client, options);
    const manifest = { ...contents, ...options.secretsOf?.(contents.kind) };
    await writeWhole(
      file,
      encodeBackup(manifest, (table) => client.query(copyTo(`COPY ${columnsOf(table)} TO STDOUT`))),
      options.passphraseOf(contents.kind),
    );
    return manifest;
  });
}
