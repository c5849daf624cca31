import { defineConfig } from "@playwright/test";
import common from "../playwright.config";

// Packing takes minutes, so `npm test` leaves these out.
export default defineConfig({
  ...common,
  testMatch: "*.try.ts",
  outputDir: "../../test-results/package",
  globalSetup: "./set-up.ts",
  workers: 1,
  timeout: 1_200_000,
});
