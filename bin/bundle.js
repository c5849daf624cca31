// Plain JavaScript, because its purpose is to start a command without compiling TypeScript.
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { makeIfStale, ROOT } from "./stamp.js";

const FOLDER = path.join(ROOT, "dist/commands");
const MAIN = "lib/cli/main.ts";
const SOURCES = ["bin", "lib", "package.json", "package-lock.json", "tsconfig.json"];

/** The commands that need no database, and so no generated client. Each is `lib/cli/commands/NAME.ts`. */
export const BUNDLED_COMMANDS = ["calc", "review", "schedule", "price", "read", "verify"];

/**
 * The text of a source that is to run in `folder`, and to find the files beside it as if it had not moved.
 * @param {string} file
 * @param {string} folder
 * @returns {string}
 */
export function movedSource(file, folder) {
  const place = JSON.stringify(path.relative(folder, file).replaceAll("\\", "/"));
  return fs.readFileSync(file, "utf8").replaceAll("import.meta.url", `new URL(${place}, $&).href`);
}

/**
 * Leaves the other commands out.
 * @param {string} command
 * @returns {import("esbuild").Plugin}
 */
function onlyCommand(command) {
  return {
    name: "only-command",
    setup(build) {
      build.onResolve({ filter: /^\./ }, ({ kind, importer, path: target }) => {
        const isLazy = kind === "dynamic-import" && importer === path.join(ROOT, "lib/cli/program.ts");
        return isLazy && target !== `./commands/${command}` ? { external: true } : undefined;
      });
      build.onLoad({ filter: /\.ts$/ }, ({ path: file }) => ({ loader: "ts", contents: movedSource(file, FOLDER) }));
    },
  };
}

/** @type {import("esbuild").Plugin} */
const parsedCatalogue = {
  name: "parsed-catalogue",
  setup(build) {
    build.onLoad({ filter: /catalogue-files\.ts$/ }, async ({ path: file }) => {
      const { tsImport } = await import("tsx/esm/api");
      const { catalogueFiles } = await tsImport(pathToFileURL(file).href, import.meta.url);
      const json = JSON.stringify(catalogueFiles());
      return { contents: `export const catalogueFiles = () => JSON.parse(${JSON.stringify(json)});` };
    });
  },
};

/**
 * @param {string} command
 * @returns {Promise<string>}
 */
async function compile(command) {
  const { build } = await import("esbuild");
  const { outputFiles } = await build({
    absWorkingDir: ROOT,
    entryPoints: [MAIN],
    bundle: true,
    platform: "node",
    format: "esm",
    target: "node20",
    // The CommonJS packages among them require Node's own modules.
    banner: { js: 'const require = process.getBuiltinModule("node:module").createRequire(import.meta.url);' },
    plugins: [parsedCatalogue, onlyCommand(command)],
    write: false,
    logLevel: "silent",
  });
  return outputFiles[0]?.text ?? "";
}

/**
 * The address of one file that holds a command with all that it imports. It is made again when a source has changed.
 * @param {string} command
 * @returns {Promise<string>}
 */
export async function bundleOf(command) {
  const file = path.join(FOLDER, `${command}.js`);
  await makeIfStale(`dist/commands/${command}.sources`, SOURCES, async () => {
    fs.mkdirSync(FOLDER, { recursive: true });
    // Another process may be starting the same command, and must never see half of it.
    const draft = `${file}.${process.pid}`;
    fs.writeFileSync(draft, await compile(command));
    fs.renameSync(draft, file);
  });
  return pathToFileURL(file).href;
}
