import { Refusal } from "../../core/errors";
import { addAccount, newAccount, type NewAccount } from "../../access/accounts/accounts";
import { confirmAccount } from "../../access/accounts/confirmation";
import { replacePassword, temporaryPassword } from "../../access/accounts/passwords";
import { clearSecondFactor } from "../../access/accounts/second-factor";
import { previewImport } from "../../operations/imports/preview-import";
import type { FilesTaken } from "../../operations/imports/take-files";
import { createInstallation, type IndexChoice } from "../../operations/installation";
import { readCatalogue } from "../../methodology/catalogue";
import { contextFor, writing, type Context, type Scope } from "../../platform/context";
import { ensureHome, homeOfSettings } from "../../platform/home";
import { parseInput } from "../../platform/input";
import { findInstallation } from "../../platform/installation";
import { readSettings } from "../../platform/settings";
import { reportImport, reportPreview } from "../import-report";
import type { IndexOptions } from "../index-options";
import { chooseIndices } from "../start/choose-indices";
import { openDatabase } from "../start/database";
import { openLive } from "../start/open-live";
import { prepareImport, type ImportOptions } from "../start/prepare-import";
import { say } from "../../platform/terminal";
import { withShutdown } from "../../server/shutdown";

// The commands of a live installation. Whoever can run them holds its database, so they ask for no account.

/** Sets up an empty database, and shows the first administrator's password. `load` shares the transaction. */
export async function setUp(
  context: Context,
  administrator: NewAccount,
  { load, choice }: { load?: (scope: Scope) => Promise<FilesTaken>; choice?: IndexChoice } = {},
): Promise<void> {
  const password = temporaryPassword();
  const result = await writing(context, async (scope) => {
    if (await findInstallation(scope.db)) {
      throw new Refusal("conflict", "This installation is already set up. Run it with plumbline serve.");
    }
    const installation = { kind: "live", simulated: false, fingerprint: null } as const;
    await createInstallation(scope, installation, choice?.indices ?? readCatalogue(), choice?.visibilities);
    await addAccount(scope, administrator, password);
    return load?.(scope);
  });
  if (result) reportImport(result);
  const internal = [...(choice?.visibilities ?? [])].flatMap(([ticker, who]) => (who === "internal" ? ticker : []));
  if (internal.length > 0)
    say(`Only staff can read ${internal.join(", ")}. An administrator changes that under Accounts, Visibility.`);
  say(`The live installation is set up. Its administrator signs in with:\n`);
  say(
    `  e-mail    ${administrator.email}\n  password  ${password}\n\nThe password is not shown again, and is replaced at the first sign-in.`,
  );
}

export function init(options: ImportOptions & IndexOptions & { email: string; name: string }): Promise<void> {
  return withShutdown(async () => {
    const { email, data } = options;
    const administrator = parseInput(newAccount, { email, name: options.name, role: "administrator" });
    const settings = readSettings();
    const choice = chooseIndices(options, "internal");
    const load = data && prepareImport([], options);
    const { db } = await openDatabase(settings, homeOfSettings(settings) ?? ensureHome(settings, "live"), {
      name: "live",
    });
    await setUp(contextFor(db, "live"), administrator, { load, choice });
    say("Run it with plumbline serve.");
  });
}

export function importData(paths: string[], options: ImportOptions & { preview?: boolean }): Promise<void> {
  return withShutdown(async () => {
    const load = prepareImport(paths, options);
    const settings = readSettings();
    const { context } = await openLive(settings);
    if (!options.preview) return reportImport(await writing(context, load), settings.PLUMBLINE_URL);
    const expected = await previewImport(context, load);
    if (!expected) throw new Refusal("conflict", "The preview gave way to other work, and stored nothing. Try again.");
    reportPreview(expected, settings.PLUMBLINE_URL);
  });
}

export function resetPassword(email: string, { secondFactor }: { secondFactor?: boolean } = {}): Promise<void> {
  return withShutdown(async () => {
    const { context } = await openLive(readSettings());
    const password = temporaryPassword();
    await writing(context, async (scope) => {
      await replacePassword(scope, { email: email.toLowerCase() }, password);
      if (secondFactor) await clearSecondFactor(scope, { email: email.toLowerCase() });
    });
    if (secondFactor) say(`The second factor of ${email} is removed.`);
    say(`The new password of ${email} is ${password}`);
  });
}

/** For when no colleague is left who could. */
export function confirm(email: string): Promise<void> {
  return withShutdown(async () => {
    const { context } = await openLive(readSettings());
    await writing(context, (scope) => confirmAccount(scope, { email: email.toLowerCase() }));
    say(`The account ${email} is confirmed.`);
  });
}
