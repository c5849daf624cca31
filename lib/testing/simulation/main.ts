import { Command, InvalidArgumentError } from "commander";
import { generateClient } from "../../platform/setup/build";

function count(least: number) {
  return (text: string): number => {
    if (/^\d{1,6}$/.test(text) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} on.`);
  };
}

const options = new Command("npm run simulate --")
  .description("Play seeded years of operation under faults, in a temporary installation.")
  .option("--seed <text>", "chooses the market, the decisions and the faults", "1")
  .option("--months <count>", "how long to operate", count(1), 24)
  .option("--failures <count>", "about how many writes to fail", count(0), 1000)
  .option("--kills <count>", "about how many processes to kill", count(0), 24)
  .parse()
  .opts<{ seed: string; months: number; failures: number; kills: number }>();

await generateClient();
const { simulate } = await import("./simulate");
const { faults, faultsByStep, outcomes, proposals, ...totals } = await simulate({
  ...options,
  onVisit: (day, count) => console.error(`${day}: ${count} faults so far`),
});

const tables = {
  Faults: { ...faults, "in all": Object.values(faults).reduce((sum, one) => sum + one, 0) },
  "Faults by step": faultsByStep,
  Attempts: outcomes,
  Proposals: proposals,
  Totals: { ...totals, seconds: Math.round(process.uptime()) },
};
for (const [title, table] of Object.entries(tables)) {
  console.log(`\n${title}`);
  for (const [name, value] of Object.entries(table)) console.log(`${String(value).padStart(7)}  ${name}`);
}
console.log("\nEvery audit passed. Nothing acknowledged was lost, and nothing was published twice or unapproved.");
