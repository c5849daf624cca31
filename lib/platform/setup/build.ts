import { execFile } from "node:child_process";
import { createRequire } from "node:module";
import { promisify } from "node:util";
import { makeIfStale } from "../../../bin/stamp.js";
import { Refusal } from "../../core/errors";
import { ROOT } from "../root";

async function runTool(
  script: string,
  args: string[],
  env: Record<string, string>,
  signal?: AbortSignal,
): Promise<void> {
  const file = createRequire(import.meta.url).resolve(script);
  try {
    await promisify(execFile)(process.execPath, [file, ...args], {
      cwd: ROOT,
      env: { ...process.env, ...env },
      signal,
    });
  } catch (error) {
    const { stdout = "", stderr = "" } = error as { stdout?: string; stderr?: string };
    throw new Refusal("unavailable", `${script.split("/")[0]} ${args[0]} failed:\n${stdout}${stderr}`);
  }
}

/** Must finish before anything imports the database client. */
export function generateClient(): Promise<void> {
  return makeIfStale("lib/platform/database/generated/.sources", ["prisma", "package-lock.json"], () =>
    // Generating never runs the schema engine, but Prisma would download it unless told of one.
    runTool("prisma/build/index.js", ["generate", "--schema", "prisma"], {
      PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
      CHECKPOINT_DISABLE: "1",
    }),
  );
}

const NEXT = "next/dist/bin/next";
const NEXT_ENV = { NEXT_TELEMETRY_DISABLED: "1", NODE_ENV: "production" };
const APP_SOURCES = ["app", "components", "lib", "prisma", "next.config.js", "package-lock.json"];

export function buildApp(options: { onStart?: () => void; signal?: AbortSignal } = {}): Promise<void> {
  return makeIfStale(".next/.sources", APP_SOURCES, () => {
    options.onStart?.();
    return runTool(NEXT, ["build"], NEXT_ENV, options.signal);
  });
}

/** Into dist/app, and with webpack: Turbopack's build holds symbolic links, which npm does not pack. */
export const buildAppToPack = (): Promise<void> =>
  runTool(NEXT, ["build", "--webpack"], { ...NEXT_ENV, PLUMBLINE_PACKING: "1" });
