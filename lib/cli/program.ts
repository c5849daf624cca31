import { Command, Option } from "commander";
import { dataOption, dayArgument, monthArgument, yearArgument } from "./arguments";
import { addIndexOptions } from "./index-options";
import { addMappingOptions } from "./mapping-options";
import { formatOption } from "./output";

/** Loads a command only when it runs, so that `calc` does not pay for the database and the app. */
function lazily<Arguments extends unknown[]>(
  load: () => Promise<(...given: Arguments) => void | Promise<void>>,
): (...given: Arguments) => Promise<void> {
  return async (...given) => (await load())(...given);
}

/** For a command whose imports need the database's generated client. */
async function withClient<Module>(load: () => Promise<Module>): Promise<Module> {
  await (await import("../platform/setup/build")).generateClient();
  return load();
}

const INDEX = "a ticker or a methodology file";
export const program = new Command("plumbline").description("Calculate and govern financial indices.");

program
  .command("calc")
  .description("print daily levels")
  .argument("<index...>", `${INDEX}, or "all"`)
  .addOption(dataOption().makeOptionMandatory())
  .option("--to <date>", "the last day to calculate", dayArgument)
  .addOption(formatOption())
  .action(lazily(async () => (await import("./commands/calc")).calc));

program
  .command("review")
  .description("print the constituents and weights that a review chooses")
  .argument("<index>", INDEX)
  .requiredOption("--month <month>", "the review's month, such as 2018-03", monthArgument)
  .addOption(dataOption().makeOptionMandatory())
  .option("--explain", "add every rejected asset, and the reasons")
  .addOption(formatOption())
  .action(lazily(async () => (await import("./commands/review")).review));

program
  .command("schedule")
  .description("print a year's review dates")
  .argument("<index>", INDEX)
  .requiredOption("--year <year>", "such as 2018", yearArgument)
  .addOption(dataOption())
  .addOption(formatOption())
  .action(lazily(async () => (await import("./commands/schedule")).schedule));

program
  .command("price")
  .description("print an asset's price from trades or quotes")
  .argument("<asset>", "an asset's id")
  .requiredOption("--at <time>", "a time with an offset, such as 2021-02-24T16:00:00+01:00")
  .addOption(
    new Option("--method <method>", "how to price").choices(["aggregate", "vwap", "otc"]).makeOptionMandatory(),
  )
  .option("--exchanges <names>", "only these exchanges or platforms, such as a,b")
  .option("--exclusion <percent>", "leave out an exchange this far from the others, such as 10%")
  .addOption(dataOption().makeOptionMandatory())
  .option("--explain", "add each exchange's part, and all that was disregarded")
  .addOption(formatOption())
  .action(lazily(async () => (await import("./commands/price")).price));

program
  .command("read")
  .description("print a market file as the rows that an import would store")
  .argument("<file>", "CSV, TSV or xlsx")
  .option("--events", "print the dividends and splits that stand beside its prices")
  .addOption(formatOption())
  .action(lazily(async () => (await import("./commands/read")).read));

const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];

program
  .command("verify")
  .description("check an evidence file, with no network and no database")
  .argument("<file>")
  .option(
    "--key <key>",
    "the key that must have signed it: a fingerprint, a verifier key, or a file with one",
    repeated,
  )
  .addOption(formatOption())
  .action(lazily(async () => (await import("./commands/verify")).verify));

addIndexOptions(program.command("demo"), "public")
  .description("run a sandbox, on a simulated market or on your own data")
  .addOption(dataOption())
  .option("--as-of <date>", "start the clock at noon UTC of this day", dayArgument)
  .option("--reset", "discard what was done in this sandbox, and start it again")
  .action(lazily(async () => (await withClient(() => import("./commands/demo"))).demo));

const live = (): Promise<typeof import("./commands/live")> => withClient(() => import("./commands/live"));

addIndexOptions(program.command("init"), "internal")
  .addOption(new Option("--empty", "hold no index, not even the built-in ones").conflicts("index"))
  .description("set up a live installation, with its first administrator")
  .option("--email <address>", "the administrator's e-mail address", "administrator@plumbline.local")
  .option("--name <name>", "the administrator's name", "Administrator")
  .addOption(dataOption())
  .action(lazily(async () => (await live()).init));

program
  .command("quickstart")
  .description("set up a live installation on data from CoinGecko and the ECB, and run it")
  .option("--email <address>", "the administrator's e-mail address", "administrator@plumbline.local")
  .option("--name <name>", "the administrator's name", "Administrator")
  .option("--coins <count>", "how many of the largest coins to follow", "150")
  .option("--days <count>", "how many days of history to pull", "365")
  .addOption(
    new Option("--plan <plan>", "the CoinGecko plan; demo if PLUMBLINE_COINGECKO_KEY is set, and else keyless").choices(
      ["keyless", "demo", "paid"],
    ),
  )
  .action(lazily(async () => (await withClient(() => import("./commands/quickstart"))).quickstart));

program
  .command("serve")
  .description("run the live installation")
  .option("--no-worker", "answer requests only, and leave the jobs to plumbline worker")
  .action(lazily(async () => (await withClient(() => import("./commands/serve"))).serve));

program
  .command("worker")
  .description("take jobs of the live installation at DATABASE_URL, beside any number of others")
  .action(lazily(async () => (await withClient(() => import("./commands/serve"))).work));

program
  .command("build")
  .description("build the app now, and not at its first start")
  .action(async () => (await withClient(() => import("../platform/setup/build"))).buildApp());

program
  .command("import")
  .description("add market data to the live installation")
  .argument("[file...]", "market files of any name, or market folders")
  .addOption(dataOption())
  .option("--source <name>", 'who gave the data; by default the folders\' names, or "manual"')
  .option("--adopt", "back-test the indices that have published nothing, and publish that as their history")
  .option("--preview", "say which closes it would publish or hold, and store nothing")
  .action(lazily(async () => (await live()).importData));

program
  .command("reset-password")
  .description("give an account of the live installation a new password")
  .argument("<email>")
  .option("--second-factor", "also remove its second factor")
  .action(lazily(async () => (await live()).resetPassword));

program
  .command("confirm-account")
  .description("confirm an account that an administrator made or reset, where no colleague can")
  .argument("<email>")
  .action(lazily(async () => (await live()).confirm));

const SANDBOX = "the sandbox, also where there is a live installation";

program
  .command("audit")
  .description("replay every index, and check all that is stored against the ledger")
  .option("--checkpoint <file>", "a checkpoint or an evidence file that was kept outside; repeat it for more", repeated)
  .option("--sandbox", SANDBOX)
  .addOption(formatOption())
  .action(lazily(async () => (await withClient(() => import("./commands/audit"))).audit));

program
  .command("rotate-key")
  .description("sign with a new key from now on")
  .option("--lost", "go on without the key in use")
  .option("--sandbox", SANDBOX)
  .action(lazily(async () => (await withClient(() => import("./commands/rotate-key"))).rotate));

const backups = (): Promise<typeof import("./commands/backup")> => withClient(() => import("./commands/backup"));

program
  .command("backup")
  .description("write the installation, running or not, to an encrypted file")
  .argument("<file>", "a new file, such as plumbline-2025-06-30.age")
  .option("--with-keys", "also write the signing key and the secret into it")
  .option("--sandbox", SANDBOX)
  .action(lazily(async () => (await backups()).backup));

program
  .command("restore")
  .description("fill a new PLUMBLINE_HOME, or an empty database at DATABASE_URL, from a backup")
  .argument("<file>")
  .option("--check", "only say whether the file is whole, and what it holds")
  .action(lazily(async () => (await backups()).restore));

for (const command of program.commands) {
  const withKind = ["read", "import"].includes(command.name());
  if (withKind || command.options.some(({ long }) => long === "--data")) addMappingOptions(command, { withKind });
}
