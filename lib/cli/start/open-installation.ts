import { Refusal } from "../../core/errors";
import type { InstallationKind } from "../../platform/context";
import type { Database } from "../../platform/database/client";
import { migrate } from "../../platform/database/migrate";
import { findHome, lastSandboxIn, type Home } from "../../platform/home";
import { findInstallation } from "../../platform/installation";
import type { Settings } from "../../platform/settings";
import { connectUntilShutdown, embeddedUrl } from "./database";

export interface Which {
  /** The sandbox, also where there is a live installation beside it. */
  readonly sandbox?: boolean;
}

const missing = (): Refusal =>
  new Refusal("not-found", "There is no installation here. Set PLUMBLINE_HOME or DATABASE_URL to one.");

export function findEitherHome(settings: Settings, { sandbox }: Which): Home | undefined {
  if (sandbox) return findHome(settings, "sandbox");
  try {
    return findHome(settings, "live") ?? findHome(settings, "sandbox");
  } catch (error) {
    if (error instanceof Refusal && error.code === "conflict") return findHome(settings, "sandbox");
    throw error;
  }
}

/** The database of the installation, of either kind, that the settings lead to. Of sandboxes, the last one started. */
export async function locateInstallation(settings: Settings, which: Which): Promise<{ url: string; home?: Home }> {
  if (settings.DATABASE_URL) return { url: settings.DATABASE_URL };
  const home = findEitherHome(settings, which);
  if (!home) throw missing();
  const name = home.kind === "live" ? "live" : lastSandboxIn(home);
  if (!name)
    throw new Refusal("not-found", `Start the sandbox in ${home.folder} once with this release, and try again.`);
  return { url: await embeddedUrl(home, { name }), home };
}

/** That installation, running or not, brought up to this release. */
export async function openInstallation(
  settings: Settings,
  which: Which,
): Promise<{ db: Database; kind: InstallationKind; name: string }> {
  const { url, home } = await locateInstallation(settings, which);
  await migrate(url);
  const db = connectUntilShutdown(url);
  const installation = await findInstallation(db);
  if (!installation) throw missing();
  const { kind } = installation;
  return {
    db,
    kind,
    name: `the ${kind === "live" ? "live installation" : kind} ${home ? `in ${home.folder}` : "at DATABASE_URL"}`,
  };
}
