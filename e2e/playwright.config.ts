import { defineConfig } from "@playwright/test";

export default defineConfig({
  testDir: ".",
  outputDir: "../test-results",
  globalSetup: "./support/set-up.ts",
  // Each test runs a server, a worker and a browser of its own.
  workers: 2,
  fullyParallel: true,
  timeout: 240_000,
  expect: { timeout: 30_000 },
  forbidOnly: true,
  reporter: "list",
  use: {
    contextOptions: { reducedMotion: "reduce" },
    actionTimeout: 30_000,
    viewport: { width: 1360, height: 900 },
    screenshot: "only-on-failure",
  },
});
