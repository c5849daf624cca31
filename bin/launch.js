// Plain JavaScript, because it runs before anything is installed.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const root = new URL("..", import.meta.url);

/** The package holds what `npm pack` built, and none of the sources. */
export const IS_PACKAGE = !existsSync(new URL("app", root));

/** @typedef {Record<string, { version?: string, optional?: boolean, devOptional?: boolean }>} Packages */

/**
 * @param {string} file
 * @returns {Packages | undefined}
 */
function packagesIn(file) {
  const url = new URL(file, root);
  return existsSync(url) ? JSON.parse(readFileSync(url, "utf8")).packages : undefined;
}

/**
 * npm writes its own record last, so an interrupted install does not count.
 * @returns {boolean}
 */
function isInstalled() {
  const installed = packagesIn("node_modules/.package-lock.json");
  return Object.entries(packagesIn("package-lock.json") ?? {}).every(
    ([name, { version, optional, devOptional }]) =>
      !name || optional || devOptional || installed?.[name]?.version === version,
  );
}

/**
 * Checks the version of Node, and in a checkout installs the packages if any is missing.
 * @returns {void}
 */
export function prepare() {
  const [major = 0, minor = 0] = process.versions.node.split(".").map(Number);
  if (major < 20 || (major === 20 && minor < 19)) {
    console.error(`error: Plumbline needs Node 20.19 or later, and this is ${process.versions.node}.`);
    process.exit(1);
  }
  if (IS_PACKAGE && !existsSync(new URL("dist/app", root))) {
    console.error("error: This copy of Plumbline was packed with scripts turned off, so nothing in it is built.");
    process.exit(1);
  }
  if (!IS_PACKAGE && !isInstalled()) {
    console.error("Installing packages…");
    // No package here needs its install script, and Prisma's would try to download an engine.
    const command = "npm ci --include=dev --ignore-scripts --no-dry-run --no-audit --no-fund --loglevel=error";
    const { status } = spawnSync(command, { cwd: fileURLToPath(root), shell: true, stdio: ["ignore", 2, 2] });
    if (status !== 0) process.exit(status ?? 1);
  }
}

/**
 * In the package, imports what the file was compiled to.
 * @param {string} file
 * @returns {Promise<void>}
 */
export async function importTypeScript(file) {
  if (IS_PACKAGE) return import(new URL(`dist/${file.replace(/\.ts$/, ".js")}`, root).href);
  const { register } = await import("tsx/esm/api");
  register({ tsconfig: fileURLToPath(new URL("tsconfig.json", root)) });
  await import(new URL(file, root).href);
}
