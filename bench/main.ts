import { existsSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { Argument, Command } from "commander";
import { formatOption, print, type Format } from "../lib/cli/output";
import { ROOT } from "../lib/platform/root";
import { generateClient } from "../lib/platform/setup/build";
import { cellsOf, COLUMNS, type Figure } from "./figure";
import type { Row } from "./stage";

// They run in this order. `impact` comes first of those that share a server, because it measures a fresh start.
const ROWS = [
  "calc",
  "engine",
  "holds",
  "scale",
  "tick",
  "import",
  "workers",
  "dividends",
  "drafts",
  "impact",
  "preview",
  "load",
];
const NEED_NO_DATA = ["scale", "tick", "workers", "dividends", "drafts"];
const SHARED = process.env.PLUMBLINE_SHARED || path.join(ROOT, "../shared");

const command = new Command("npm run bench --")
  .description("Measures each figure beside its baseline. docs/figures.md has the method.")
  .addArgument(new Argument("[row...]", "by default, all").choices(ROWS))
  .option("--data <dir>", "a market folder of digital assets", path.join(SHARED, "markets/crypto"))
  .addOption(formatOption().default("table"))
  .parse();
const { data, format } = command.opts<{ data: string; format: Format }>();
const wanted = ROWS.filter((name) => command.args.length === 0 || command.args.includes(name));

const say = (line: string): void => void process.stderr.write(`${line}\n`);
const [load = 0] = os.loadavg();
say(`Node ${process.versions.node}, ${os.availableParallelism()} × ${os.cpus()[0]?.model}, load ${load.toFixed(1)}`);

await generateClient();
const stage = new (await import("./stage")).Stage(path.resolve(data));
for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => stage.clear().finally(() => process.exit(1)));

const figures: Figure[] = [];
try {
  for (const name of wanted) {
    if (!NEED_NO_DATA.includes(name) && !existsSync(data)) {
      say(`Skipped ${name}: there is no market folder at ${data}. Name one with --data.`);
      continue;
    }
    say(`Measuring ${name}…`);
    // One row's failure must not cost the minutes of the others.
    try {
      const { default: row } = (await import(`./rows/${name}.ts`)) as { default: Row };
      figures.push(...(await row(stage)));
    } catch (error) {
      console.error(`error: ${name} could not be measured.`, error);
      process.exitCode = 1;
    }
  }
} finally {
  print(format, COLUMNS, figures.map(cellsOf));
  await stage.clear();
}
