import { defineConfig } from "vitest/config";

export default defineConfig({
  resolve: { alias: { "@": import.meta.dirname } },
  test: {
    // By default one core is left idle, which on two is half the machine.
    maxWorkers: "100%",
    // Loading the sources afresh for each file would take longer than most files' tests.
    isolate: false,
    unstubEnvs: true,
    testTimeout: 180_000,
    hookTimeout: 180_000,
    projects: [
      {
        extends: true,
        test: { name: "unit", include: ["{app,lib}/**/*.test.ts"], exclude: ["**/*.db.test.ts"] },
      },
      {
        extends: true,
        test: { name: "database", include: ["{app,lib}/**/*.db.test.ts"], globalSetup: "lib/testing/postgres.ts" },
      },
    ],
  },
});
