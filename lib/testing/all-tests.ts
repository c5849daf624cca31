import { runTool } from "./tool";

// With the tests marked @long, CI would not fit in a quarter of an hour on two cores.
const isAll = process.argv.includes("--all");

runTool("vitest/vitest.mjs", "run", ...(isAll ? [] : ["--testNamePattern", "^(?!.*@long)"]));
runTool("@playwright/test/cli.js", "test", "--config", "e2e", ...(isAll ? [] : ["--grep-invert", "@long"]));
