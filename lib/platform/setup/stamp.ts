import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { IS_PACKAGE, ROOT } from "../root";

function filesIn(source: string): string[] {
  const full = path.join(ROOT, source);
  if (!fs.statSync(full).isDirectory()) return [source];
  const names = fs.readdirSync(full).filter((name) => !/^(testing|generated)$|\.test\.ts$/.test(name));
  return names.sort().flatMap((name) => filesIn(path.join(source, name)));
}

/** Runs `make` unless `output` was already made, to the end, from these very sources. The package comes made. */
export async function makeIfStale(
  output: string,
  sources: readonly string[],
  make: () => Promise<void>,
): Promise<void> {
  if (IS_PACKAGE) return;
  const hash = createHash("sha256").update(ROOT);
  for (const file of sources.flatMap(filesIn)) hash.update(file).update(fs.readFileSync(path.join(ROOT, file)));
  const digest = hash.digest("hex");
  const stamp = path.join(ROOT, output, ".sources");
  if (fs.existsSync(stamp) && fs.readFileSync(stamp, "utf8") === digest) return;
  fs.rmSync(stamp, { force: true });
  await make();
  fs.writeFileSync(stamp, digest);
}
