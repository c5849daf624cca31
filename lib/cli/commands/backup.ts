import fs from "node:fs";
import { Refusal } from "../../core/errors";
import { formatInstant, instantOf } from "../../core/time/instant";
import { keyringOf } from "../../ledger/signing/keyring";
import { keyInUse, loadKeys } from "../../ledger/signing/keys";
import { fromBase64, toBase64 } from "../../ledger/tree/bytes";
import { backUp, draftOf } from "../../operations/backup/back-up";
import type { Manifest } from "../../operations/backup/format";
import { readBackup } from "../../operations/backup/read";
import { restoreBackup } from "../../operations/backup/restore";
import type { InstallationKind } from "../../platform/context";
import { sha256 } from "../../platform/hash";
import { ensureHome, findHome, noteLastSandbox, sandboxDatabase, type Home } from "../../platform/home";
import { readSettings, type Settings } from "../../platform/settings";
import { warn } from "../output";
import { connectUntilShutdown, embeddedUrl } from "../start/database";
import { findEitherHome, locateInstallation, type Which } from "../start/open-installation";
import { say } from "../../platform/terminal";
import { atShutdown, toTheEnd } from "../../server/shutdown";

const hashOfSecret = (secret: string): string => sha256(`plumbline backup ${secret}`);

function secretOf(settings: Settings, kind: InstallationKind, home?: Home): string | undefined {
  return (kind === "live" ? settings.PLUMBLINE_SECRET : undefined) ?? home?.secret;
}

function described({ kind, takenAt, ledgerEntries }: Manifest): string {
  const when = formatInstant(instantOf(new Date(takenAt)));
  return `the ${kind === "live" ? "live installation" : kind} as it stood at ${when}, with ${ledgerEntries} ledger entries`;
}

function secretsOf(
  settings: Settings,
  kind: InstallationKind,
  withKeys = false,
): Pick<Manifest, "secretHash" | "keys"> {
  const home = findHome(settings, kind);
  const secret = secretOf(settings, kind, home);
  if (!withKeys) return { secretHash: secret && hashOfSecret(secret) };
  const { PLUMBLINE_SIGNING_KEY: setting } = settings;
  const signing = home || setting ? keyringOf(home?.folder ?? "", setting).read() : [];
  if (!secret || signing.length === 0) {
    throw new Refusal(
      "not-found",
      `This machine has no ${secret ? "signing key" : "secret"} for --with-keys to add. Run it with the server's settings, once the server has started, or leave that option out.`,
    );
  }
  return { secretHash: hashOfSecret(secret), keys: { secret, signing: signing.map(toBase64) } };
}

/** With its own secret inside, a backup that the secret opened could not be opened once that was lost. */
function passphraseOf(settings: Settings, kind: InstallationKind, withKeys = false): string {
  const passphrase =
    settings.PLUMBLINE_BACKUP_PASSPHRASE ?? (withKeys ? undefined : secretOf(settings, kind, findHome(settings, kind)));
  if (passphrase) return passphrase;
  const why = withKeys
    ? "A backup with the keys in it needs a passphrase of its own"
    : "This machine does not have the installation's secret to encrypt the backup with";
  throw new Refusal("invalid-input", `${why}. Set PLUMBLINE_BACKUP_PASSPHRASE, and keep that apart from the file.`);
}

export function backup(file: string, options: Which & { withKeys?: boolean }): Promise<void> {
  return toTheEnd(async () => {
    const settings = readSettings();
    const { url } = await locateInstallation(settings, options);
    atShutdown(() => fs.rmSync(draftOf(file), { force: true }));
    const manifest = await backUp(url, file, {
      passphraseOf: (kind) => passphraseOf(settings, kind, options.withKeys),
      secretsOf: (kind) => secretsOf(settings, kind, options.withKeys),
      onForeignTable: (name) => warn(`The table ${name} is not Plumbline's, and is left out.`),
    });
    say(`${file} holds ${described(manifest)}.`);
    const key = settings.PLUMBLINE_BACKUP_PASSPHRASE ? "PLUMBLINE_BACKUP_PASSPHRASE" : "the installation's secret";
    say(`It is encrypted with ${key}, and cannot be restored without it. Keep a copy of that off this machine.`);
    say(
      manifest.keys
        ? "It also holds the signing key and the secret. Whoever can open it can sign as you."
        : "It does not hold the signing key or the secret. Keep a copy of both apart from it: signing-key and secrets.json in PLUMBLINE_HOME, or the settings that replace them. --with-keys puts them in.",
    );
  });
}

/** Adds a backup's keys to a home, and never takes away what that has. */
function installKeys(home: Home, { secret, signing }: NonNullable<Manifest["keys"]>): void {
  if (home.secret !== secret) {
    throw new Refusal(
      "conflict",
      `${home.folder} has another secret than the backup. Nothing was restored. Set PLUMBLINE_HOME to a new folder.`,
    );
  }
  const keyring = keyringOf(home.folder);
  keyring.write?.([...new Set([...signing, ...keyring.read().map(toBase64)])].map((key) => fromBase64(key)!));
}

async function reportKeys(settings: Settings, home: Home, url: string, { kind, secretHash }: Manifest): Promise<void> {
  const keyring = keyringOf(home.folder, settings.PLUMBLINE_SIGNING_KEY);
  const keys = await loadKeys(connectUntilShutdown(url));
  if (keyInUse(keyring, keys)) say("The signing key is in place.");
  else if (keys.length === 0 || kind === "sandbox") say("The next start makes a signing key.");
  else {
    warn(
      `${keyring.place} does not hold the key that signs this ledger, so there will be no evidence and no checkpoints. Put the key there or, if it is lost, run plumbline rotate-key --lost.`,
    );
  }
  if (secretHash === hashOfSecret(secretOf(settings, kind, home)!)) say("The secret is in place.");
  else if (kind === "live") {
    warn(
      `The secret here is not ${secretHash ? "the one" : "known to be the one"} that the installation had. Passwords and API keys work without it, but second factors, webhooks and mailed password links do not. Set PLUMBLINE_SECRET to the "secret" of the old secrets.json or, if it is lost, run plumbline reset-password --second-factor for each account that has one.`,
    );
  }
}

export function restore(file: string, { check }: { check?: boolean }): Promise<void> {
  return toTheEnd(async () => {
    const settings = readSettings();
    const secrets = [settings.PLUMBLINE_SECRET, findEitherHome(settings, {})?.secret];
    const backup = {
      file,
      passphrases: [settings.PLUMBLINE_BACKUP_PASSPHRASE, ...secrets].flatMap((one) => one ?? []),
    };
    const manifest = await readBackup(backup);
    const { kind, fingerprint, keys } = manifest;
    if (check) return say(`${file} is whole. It holds ${described(manifest)}, ${keys ? "and its" : "and no"} keys.`);

    const home = ensureHome(
      settings,
      kind,
      keys?.secret ?? secrets.find((one) => one && hashOfSecret(one) === manifest.secretHash),
    );
    const name = kind === "live" ? "live" : sandboxDatabase(fingerprint ?? "");
    const url = settings.DATABASE_URL ?? (await embeddedUrl(home, { name }));
    const upgrades = await restoreBackup(url, backup, manifest, keys && (() => installKeys(home, keys)));
    if (kind === "sandbox" && !settings.DATABASE_URL) noteLastSandbox(home, name);

    say(`Restored ${described(manifest)}, ${settings.DATABASE_URL ? "at DATABASE_URL" : `in ${home.folder}`}.`);
    if (upgrades.length > 0) say(`Brought it up to this release, with ${upgrades.join(", ")}.`);
    await reportKeys(settings, home, url, manifest);
    const start = kind === "live" ? "plumbline serve" : "plumbline demo with the same options as before";
    say(`Run plumbline audit, and then ${start}. Everyone has to sign in again.`);
  });
}
