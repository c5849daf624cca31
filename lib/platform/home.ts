import { randomBytes } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { Refusal } from "../core/errors";
import type { InstallationKind } from "./context";
import { IS_PACKAGE, ROOT } from "./root";
import type { Settings } from "./settings";

/** The folder that holds an installation's secrets and its embedded database. */
export interface Home {
  readonly folder: string;
  readonly kind: InstallationKind;
  readonly databasePassword: string;
  readonly secret: string;
}

// npm replaces a package's folder at each update.
const folderOf = (settings: Settings, kind: InstallationKind): string =>
  path.resolve(settings.PLUMBLINE_HOME ?? path.join(IS_PACKAGE ? "." : ROOT, ".plumbline", kind));

export function wrongKind(place: string, found: string): Refusal {
  const [holds, advice] =
    found === "live"
      ? ["a live installation", "run it with plumbline serve"]
      : ["a sandbox", "run it with plumbline demo"];
  return new Refusal(
    "conflict",
    `${place} holds ${holds}, and one kind cannot become the other. Use another, or ${advice}.`,
  );
}

export function findHome(settings: Settings, kind: InstallationKind): Home | undefined {
  const folder = folderOf(settings, kind);
  const file = path.join(folder, "secrets.json");
  if (!fs.existsSync(file)) return undefined;
  let home: Home;
  try {
    home = { ...(JSON.parse(fs.readFileSync(file, "utf8")) as Omit<Home, "folder">), folder };
  } catch (error) {
    throw new Refusal("unavailable", `${file} cannot be read: ${(error as Error).message}.`);
  }
  if (home.kind !== kind) throw wrongKind(`The folder ${folder}`, home.kind);
  return home;
}

/** `secret` is for a home that has yet to be made. */
export function ensureHome(settings: Settings, kind: InstallationKind, secret = randomBytes(32).toString("hex")): Home {
  const found = findHome(settings, kind);
  if (found) return found;
  const folder = folderOf(settings, kind);
  const secrets = { kind, databasePassword: randomBytes(24).toString("hex"), secret };
  try {
    fs.mkdirSync(folder, { recursive: true });
    const draft = path.join(folder, "secrets.draft");
    fs.writeFileSync(draft, `${JSON.stringify(secrets, null, 2)}\n`, { mode: 0o600, flush: true });
    fs.renameSync(draft, path.join(folder, "secrets.json"));
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new Refusal(
      "unavailable",
      `The folder ${folder} cannot be written (${code}). Set PLUMBLINE_HOME to one that can.`,
    );
  }
  return { ...secrets, folder };
}

/** A live installation whose database and secrets are all settings keeps nothing on this machine. */
export function homeOfSettings(settings: Settings): Home | undefined {
  const { DATABASE_URL, PLUMBLINE_SECRET: secret, PLUMBLINE_SIGNING_KEY } = settings;
  if (!DATABASE_URL || !secret || !PLUMBLINE_SIGNING_KEY) return undefined;
  return { folder: folderOf(settings, "live"), kind: "live", databasePassword: "", secret };
}

// A home keeps a database for each sandbox that was made in it.
export const sandboxDatabase = (fingerprint: string): string => `sandbox_${fingerprint.slice(0, 16)}`;
const LAST_SANDBOX = "last-sandbox";

export function noteLastSandbox({ folder }: Home, database: string): void {
  fs.writeFileSync(path.join(folder, LAST_SANDBOX), database);
}

export function lastSandboxIn({ folder }: Home): string | undefined {
  const file = path.join(folder, LAST_SANDBOX);
  return fs.existsSync(file) ? fs.readFileSync(file, "utf8").trim() : undefined;
}
