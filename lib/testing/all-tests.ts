import { runTool } from "./tool";

runTool("vitest/vitest.mjs", "run");
runTool("@playwright/test/cli.js", "test", "--config", "e2e");
