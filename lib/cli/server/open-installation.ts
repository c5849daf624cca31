import path from "node:path";
import { Refusal } from "../../engine/errors";
import type { InstallationKind } from "../../platform/context";
import { connect, type Database } from "../../platform/database/client";
import { startEmbedded } from "../../platform/database/embedded";
import { migrate } from "../../platform/database/migrate";
import { findHome, lastSandboxIn, type Home } from "../../platform/home";
import { findInstallation } from "../../platform/installation";
import type { Settings } from "../../platform/settings";
import { atShutdown } from "./shutdown";

export interface Which {
  /** The sandbox, also where there is a live installation beside it. */
  readonly sandbox?: boolean;
}

const missing = (): Refusal =>
  new Refusal("not-found", "There is no installation here. Set PLUMBLINE_HOME or DATABASE_URL to one.");

function findEitherHome(settings: Settings, { sandbox }: Which): Home | undefined {
  if (sandbox) return findHome(settings, "sandbox");
  try {
    return findHome(settings, "live") ?? findHome(settings, "sandbox");
  } catch (error) {
    if (error instanceof Refusal && error.code === "conflict") return findHome(settings, "sandbox");
    throw error;
  }
}

async function embeddedUrl(home: Home | undefined): Promise<string> {
  if (!home) throw missing();
  const name = home.kind === "live" ? "live" : lastSandboxIn(home);
  if (!name)
    throw new Refusal("not-found", `Start the sandbox in ${home.folder} once with this release, and try again.`);
  const server = await startEmbedded(path.join(home.folder, "postgres"), home.databasePassword);
  atShutdown(() => server.stop());
  return server.database(name);
}

/** The installation of either kind that the settings lead to, running or not. Of sandboxes, the last one started. */
export async function openInstallation(
  settings: Settings,
  which: Which,
): Promise<{ db: Database; kind: InstallationKind; name: string }> {
  const home = settings.DATABASE_URL ? undefined : findEitherHome(settings, which);
  const url = settings.DATABASE_URL ?? (await embeddedUrl(home));
  await migrate(url);
  const db = connect(url);
  atShutdown(() => void db.$disconnect().catch(() => {}));
  const installation = await findInstallation(db);
  if (!installation) throw missing();
  const { kind } = installation;
  return {
    db,
    kind,
    name: `the ${kind === "live" ? "live installation" : kind} ${home ? `in ${home.folder}` : "at DATABASE_URL"}`,
  };
}
