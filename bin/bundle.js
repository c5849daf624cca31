// Plain JavaScript, because its purpose is to start a command without compiling TypeScript.
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { IS_PACKAGE } from "./launch.js";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const FOLDER = path.join(ROOT, "dist/commands");
const MAIN = "lib/cli/main.ts";
const CATALOGUE = "lib/methodology/catalogue";
const SETTINGS = ["bin/bundle.js", "package.json", "package-lock.json", "tsconfig.json"];

/** The commands that need no database, and so no generated client. Each is `lib/cli/commands/NAME.ts`. */
export const BUNDLED_COMMANDS = ["calc", "review", "schedule", "price", "read", "verify"];

/**
 * @param {string[]} sources
 * @returns {string}
 */
function digestOf(sources) {
  const hash = createHash("sha256");
  const catalogue = fs.readdirSync(path.join(ROOT, CATALOGUE)).map((name) => `${CATALOGUE}/${name}`);
  for (const file of [...SETTINGS, ...catalogue, ...sources].map((source) => path.join(ROOT, source))) {
    hash.update(fs.existsSync(file) ? fs.readFileSync(file) : "").update("\0");
  }
  return hash.digest("hex");
}

/**
 * A bundle's first line is a comment that lists its sources, with their digest.
 * @param {string} file
 * @returns {boolean}
 */
function isFresh(file) {
  try {
    const bytes = fs.readFileSync(file);
    const { sources, digest } = JSON.parse(bytes.toString("utf8", "//".length, bytes.indexOf("\n")));
    return digest === digestOf(sources);
  } catch {
    return false;
  }
}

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
  const { outputFiles, metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: [MAIN],
    bundle: true,
    platform: "node",
    format: "esm",
    target: "node20",
    // The CommonJS packages among them require Node's own modules.
    banner: { js: 'const require = process.getBuiltinModule("node:module").createRequire(import.meta.url);' },
    plugins: [parsedCatalogue, onlyCommand(command)],
    metafile: true,
    write: false,
    logLevel: "silent",
  });
  const sources = Object.keys(metafile.inputs).filter((file) => file.startsWith("lib/"));
  return `//${JSON.stringify({ sources, digest: digestOf(sources) })}\n${outputFiles[0]?.text}`;
}

/**
 * The address of one file that holds a command with all that it imports. It is made again when a source has changed.
 * @param {string} command
 * @returns {Promise<string>}
 */
export async function bundleOf(command) {
  const file = path.join(FOLDER, `${command}.js`);
  if (!IS_PACKAGE && !isFresh(file)) {
    fs.mkdirSync(FOLDER, { recursive: true });
    // Another process may be starting the same command, and must never see half of it.
    const draft = `${file}.${process.pid}`;
    fs.writeFileSync(draft, await compile(command));
    fs.renameSync(draft, file);
  }
  return pathToFileURL(file).href;
}
