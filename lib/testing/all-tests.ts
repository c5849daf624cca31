import { runTool } from "./tool";

// With every browser story, CI would not fit in a quarter of an hour on two cores.
const stories = process.argv.includes("--all") ? [] : ["--grep-invert", "@long"];

runTool("vitest/vitest.mjs", "run");
runTool("@playwright/test/cli.js", "test", "--config", "e2e", ...stories);
