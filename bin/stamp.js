// Plain JavaScript, because a command's bundle is checked before any TypeScript is compiled.
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { IS_PACKAGE } from "./launch.js";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

/** @type {(source: string) => string[]} */
function filesIn(source) {
  const full = path.join(ROOT, source);
  if (!fs.statSync(full).isDirectory()) return [source];
  const names = fs.readdirSync(full).filter((name) => !/^(testing|generated)$|\.test\.ts$/.test(name));
  return names.sort().flatMap((name) => filesIn(path.join(source, name)));
}

/**
 * Runs `make` unless `stamp` says that it has run, to the end, on these very sources. The package comes made.
 * @type {(stamp: string, sources: readonly string[], make: () => Promise<unknown>) => Promise<void>}
 */
export async function makeIfStale(stamp, sources, make) {
  if (IS_PACKAGE) return;
  const hash = createHash("sha256").update(ROOT);
  for (const name of sources.flatMap(filesIn)) hash.update(name).update(fs.readFileSync(path.join(ROOT, name)));
  const digest = hash.digest("hex");
  const file = path.join(ROOT, stamp);
  if (fs.existsSync(file) && fs.readFileSync(file, "utf8") === digest) return;
  fs.rmSync(file, { force: true });
  await make();
  fs.writeFileSync(file, digest);
}
