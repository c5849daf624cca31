import path from "node:path";
import { Refusal } from "../../core/errors";
import { isUpgradeDue, takeOver } from "../../assurance/upgrades/handover";
import { contextFor, writing } from "../../platform/context";
import { connect, type Database } from "../../platform/database/client";
import { startEmbedded } from "../../platform/database/embedded";
import { migrate } from "../../platform/database/migrate";
import { wrongKind, type Home } from "../../platform/home";
import { findInstallation, type Installation } from "../../platform/installation";
import type { Settings } from "../../platform/settings";
import { warn } from "../output";
import { atShutdown, isStopping } from "../../server/shutdown";

export interface OpenDatabase {
  readonly url: string;
  readonly db: Database;
  readonly installation?: Installation;
}

interface Choice {
  /** Of the embedded server's databases. */
  readonly name: string;
  readonly fresh?: boolean;
  /** A server must not lean on an embedded database that another command will stop. */
  readonly mustOwn?: boolean;
}

function reportCrash(log: string): void {
  if (!isStopping()) warn(`The embedded database stopped, and is being started again. Its log ends:\n${log}`);
}

export async function embeddedUrl(home: Home, { name, fresh, mustOwn }: Choice): Promise<string> {
  const server = await startEmbedded(path.join(home.folder, "postgres"), home.databasePassword, reportCrash);
  atShutdown(() => server.stop());
  if (mustOwn && !server.isOurs) {
    throw new Refusal(
      "conflict",
      `Another Plumbline is running from ${home.folder}. Stop it, or set PLUMBLINE_HOME to another folder.`,
    );
  }
  return server.database(name, { fresh });
}

export function connectUntilShutdown(url: string): Database {
  const db = connect(url);
  // Not awaited at shutdown: it would wait for a transaction that stopping is meant to cut off.
  atShutdown(() => void db.$disconnect().catch(() => {}));
  return db;
}

/** The server of DATABASE_URL, or else the embedded one, migrated, and of the same kind as the home. */
export async function openDatabase(settings: Settings, home: Home, choice: Choice): Promise<OpenDatabase> {
  const url = settings.DATABASE_URL ?? (await embeddedUrl(home, choice));
  await migrate(url);
  const db = connectUntilShutdown(url);
  const installation = await findInstallation(db);
  if (installation && installation.kind !== home.kind) throw wrongKind("The database", installation.kind);
  // Whichever command is the first of a new release may go on to publish.
  if (installation && (await isUpgradeDue(db))) await writing(contextFor(db, installation.kind), takeOver);
  return { url, db, installation };
}
