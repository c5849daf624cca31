import { runTool } from "../../lib/testing/tool";

runTool("@playwright/test/cli.js", "test", "--config", "e2e/package", ...process.argv.slice(2));
