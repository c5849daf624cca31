// Builds into dist/ all that the package runs, so that an installed Plumbline compiles nothing.
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { build, type Plugin } from "esbuild";
import ts from "typescript";
import { BUNDLED_COMMANDS, bundleOf, movedSource } from "../../../bin/bundle.js";
import { invariant } from "../../core/errors";
import { ROOT } from "../root";
import { buildAppToPack, generateClient } from "./build";

const DIST = path.join(ROOT, "dist");
const LIBRARY = "lib/library/index.ts";
const NOT_RUN = /(^|[/\\])testing[/\\]|\.test\.ts$|setup[/\\]pack\.ts$/;
const BUILD_LEFTOVERS = /^(cache|diagnostics|types|trace.*)$|\.nft\.json$/;
/** Stands for the checkout wherever Next has recorded its path. */
const NOWHERE = "/plumbline";

const namesIn = (folder: string): string[] => fs.readdirSync(folder, { recursive: true, encoding: "utf8" });

/** Keeps each import an import, by the name that Node needs for it. */
const fileForFile: Plugin = {
  name: "file-for-file",
  setup(compiler) {
    compiler.onResolve({ filter: /^\./ }, ({ path: target, resolveDir }) => {
      // `bin` is not compiled, and stays beside `dist`.
      if (target.includes("../bin/")) return { path: `../${target}`, external: true };
      const isSource = (stem: string): boolean =>
        [".ts", ".tsx"].some((end) => fs.existsSync(path.join(resolveDir, stem + end)) && !NOT_RUN.test(stem + end));
      const stem = [target.replace(/\.[jt]s$/, ""), `${target}/index`].find(isSource);
      return stem ? { path: `${stem}.js`, external: true } : { errors: [{ text: `The package lacks ${target}.` }] };
    });
    compiler.onLoad({ filter: /\.tsx?$/ }, ({ path: file }) => ({
      loader: file.endsWith("x") ? "tsx" : "ts",
      contents: movedSource(file, path.join(DIST, path.relative(ROOT, path.dirname(file)))),
    }));
  },
};

async function compileSources(): Promise<void> {
  const sources = namesIn(path.join(ROOT, "lib")).filter((name) => /\.tsx?$/.test(name) && !NOT_RUN.test(name));
  await build({
    absWorkingDir: ROOT,
    entryPoints: sources.map((name) => path.join(ROOT, "lib", name)),
    outbase: ROOT,
    outdir: DIST,
    bundle: true,
    packages: "external",
    platform: "node",
    format: "esm",
    target: "node20",
    plugins: [fileForFile],
  });
}

function declareLibrary(): void {
  const { outputText, diagnostics } = ts.transpileDeclaration(fs.readFileSync(path.join(ROOT, LIBRARY), "utf8"), {});
  invariant(!diagnostics?.length && !/^import /m.test(outputText), `${LIBRARY} declares every type that it exports`);
  fs.writeFileSync(path.join(DIST, LIBRARY.replace(/\.ts$/, ".d.ts")), outputText);
}

/** Next names modules by their full path. These are only keys, and stay equal to each other when replaced. */
function tidyApp(): void {
  const app = path.join(DIST, "app");
  for (const name of namesIn(app).filter((one) => BUILD_LEFTOVERS.test(one))) {
    fs.rmSync(path.join(app, name), { recursive: true });
  }
  for (const file of namesIn(app).flatMap((name) => (/\.js(on)?$/.test(name) ? path.join(app, name) : []))) {
    if (!fs.statSync(file).isFile()) continue;
    const text = fs
      .readFileSync(file, "utf8")
      .replaceAll(`${pathToFileURL(ROOT).href}/`, `file://${NOWHERE}/`)
      .replaceAll(encodeURIComponent(`${ROOT}/`), encodeURIComponent(`${NOWHERE}/`))
      .replaceAll(`"${ROOT}/`, `"${NOWHERE}/`)
      .replaceAll(`"${ROOT}"`, `"${NOWHERE}"`);
    fs.writeFileSync(file, text);
  }
}

// npm prints the tarball's name to standard output, where scripts read it.
console.error("Building the package, which takes a few minutes…");
for (const folder of ["app", "lib"]) fs.rmSync(path.join(DIST, folder), { recursive: true, force: true });
await generateClient();
await compileSources();
declareLibrary();
for (const command of BUNDLED_COMMANDS) await bundleOf(command);
await buildAppToPack();
tidyApp();
