import { existsSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

const shared = globalThis as { plumblineRoot?: string };

/** The checkout or the installed package. The app's bundle cannot tell where it lies, and takes the command's word. */
export const ROOT = (shared.plumblineRoot ??= path.resolve(path.dirname(fileURLToPath(import.meta.url)), "../.."));

/** The package holds what `npm pack` built, and none of the sources. */
export const IS_PACKAGE = !existsSync(path.join(ROOT, "app"));

/** The file that runs for a source, which is named by its path in the checkout. */
export const runnable = (source: string): string =>
  IS_PACKAGE ? path.join(ROOT, "dist", source.replace(/\.tsx?$/, ".js")) : path.join(ROOT, source);

/** What Node needs to run such a file, when started in ROOT. */
export const LOADER = IS_PACKAGE ? [] : ["--import", "tsx"];
