import { groupBy } from "../../engine/collections";
import { Refusal } from "../../engine/errors";
import type { Market } from "../../engine/market/market";
import { plural } from "../../engine/numbers/format";
import { addAccount, newAccount } from "../../governance/accounts/accounts";
import { replacePassword, temporaryPassword } from "../../governance/accounts/passwords";
import { clearSecondFactor } from "../../governance/accounts/second-factor";
import { importMarket, type ImportResult } from "../../governance/import-market";
import { catchUp, createInstallation } from "../../governance/installation";
import { readCatalogue } from "../../methodology/catalogue";
import { contextFor, writing, type Context, type Scope } from "../../platform/context";
import { ensureHome, findHome, type Home } from "../../platform/home";
import { parseInput } from "../../platform/input";
import { findInstallation } from "../../platform/installation";
import { readSettings, type Settings } from "../../platform/settings";
import { readFolders } from "../inputs";
import { warn } from "../output";
import { openDatabase } from "../server/database";
import { openFrontDoor } from "../server/front-door";
import { progressBar, rowCount, say, sourceName } from "../server/progress";
import { forever, loopbackOrigins, runApp, startBuild } from "../server/run-app";
import { withShutdown } from "../server/shutdown";
import { startSigning } from "../server/signing";

// The commands of a live installation. Whoever can run them holds its database, so they ask for no account.

const name = "live";

async function openLive(settings: Settings, mustOwn = false): Promise<{ home: Home; url: string; context: Context }> {
  const missing = new Refusal("not-found", "There is no live installation here. Make one with plumbline init.");
  const home = settings.DATABASE_URL ? ensureHome(settings, "live") : findHome(settings, "live");
  if (!home) throw missing;
  const { url, db, installation } = await openDatabase(settings, home, { name, mustOwn });
  if (!installation) throw missing;
  return { home, url, context: contextFor(db, "live") };
}

function load(
  scope: Scope,
  market: Market,
  { data, adopt }: { data: string[]; adopt?: boolean },
): Promise<ImportResult> {
  const onRows = progressBar("Loading prices", rowCount(market));
  return importMarket(scope, market, { source: sourceName(data), onRows, adopt });
}

function report({ saved, correction, adopted, published, drafts }: ImportResult): void {
  if (saved) say(`Recorded ${plural(saved.rows, "daily row")} and ${plural(saved.records, "other record")}.`);
  else if (drafts.length === 0) say("Nothing in it was new.");
  if (adopted.length > 0) say(`Adopted the history of ${adopted.join(", ")}.`);
  const spans = groupBy(published, ({ from, through }) =>
    from === through ? `close of ${from}` : `closes of ${from} to ${through}`,
  );
  for (const [span, alike] of spans) say(`Published the ${span} for ${alike.map(({ ticker }) => ticker).join(", ")}.`);
  if (saved && adopted.length + published.length === 0) say("No close was published.");
  if (drafts.length > 0) say(`Events to come await approval, as ${drafts.join(", ")}.`);
  if (correction)
    warn(`Published levels no longer follow from their inputs. They stand until ${correction} is decided.`);
}

export function init(options: { email: string; name: string; data?: string[] }): Promise<void> {
  return withShutdown(async () => {
    const { email, data } = options;
    const administrator = parseInput(newAccount, { email, name: options.name, role: "administrator" });
    const settings = readSettings();
    const market = data && readFolders(data);
    const { db } = await openDatabase(settings, ensureHome(settings, "live"), { name });
    const password = temporaryPassword();
    const result = await writing(contextFor(db, "live"), async (scope) => {
      if (await findInstallation(scope.db)) {
        throw new Refusal("conflict", "This installation is already set up. Run it with plumbline serve.");
      }
      await createInstallation(scope, { kind: "live", simulated: false, fingerprint: null }, readCatalogue());
      await addAccount(scope, administrator, password);
      return market && load(scope, market, { data });
    });
    if (result) report(result);
    say(`The live installation is set up. Run plumbline serve, and sign in as its administrator:\n`);
    say(`  e-mail    ${administrator.email}\n  password  ${password}\n\nThe password is not shown again.`);
  });
}

export function importFolders(options: { data: string[]; adopt?: boolean }): Promise<void> {
  return withShutdown(async () => {
    const { context } = await openLive(readSettings());
    const market = readFolders(options.data);
    report(await writing(context, (scope) => load(scope, market, options)));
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

export function serve(): Promise<void> {
  return withShutdown(async () => {
    const settings = readSettings();
    const { PORT: port, PLUMBLINE_HOST: host, PLUMBLINE_URL: address } = settings;
    if (!address && !/^(127\.0\.0\.1|localhost)$/.test(host)) {
      throw new Refusal(
        "invalid-input",
        `To listen on ${host}, set PLUMBLINE_URL to the address that people will use.`,
      );
    }
    const admit = await openFrontDoor({
      host,
      port,
      isPrivate: false,
      isBehindProxy: address?.startsWith("https:") ?? false,
    });
    const { home, url, context } = await openLive(settings, true);
    const built = startBuild();
    await catchUp(context, readCatalogue());
    await startSigning(context, settings, home);
    await built();
    const origins = [...(address ? [new URL(address).origin] : []), ...loopbackOrigins(port)];
    const secret = settings.PLUMBLINE_SECRET ?? home.secret;
    admit(await runApp({ kind: "live", databaseUrl: url, secret, home: home.folder, origins }, "lib/jobs/main.ts"));
    say(`\nPlumbline is ready at ${address ?? origins.at(-1)}\nPress Ctrl-C to stop.`);
    await forever();
  });
}
