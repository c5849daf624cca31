import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { promisify } from "node:util";
import { LOADER, ROOT, runnable } from "../root";

const LIMITS = { timeout: 180_000, maxBuffer: 100_000_000 };
const MOST_KEPT = 64;

async function print(file: string, renderer: string, content: string): Promise<Buffer> {
  const args = [...LOADER, runnable("lib/platform/pdf/print-main.ts"), runnable(file), renderer];
  const run = promisify(execFile)(process.execPath, args, { cwd: ROOT, encoding: "buffer", ...LIMITS });
  // If the child ends before it has read all, `run` says why.
  run.child.stdin!.on("error", () => {}).end(content);
  return (await run).stdout;
}

let last: Promise<unknown> = Promise.resolve();
const kept = new Map<string, Promise<Buffer>>();

/**
 * The PDF that the function `renderer` of `file`, a path in the checkout, makes of `content` as JSON. Setting pages
 * takes seconds, in which a server would answer nobody. So a child does it, one at a time, and the same content once.
 */
export function printPdf(file: string, renderer: string, content: object): Promise<Buffer> {
  const text = JSON.stringify(content);
  const key = `${file} ${renderer} ${createHash("sha256").update(text).digest("hex")}`;
  const known = kept.get(key);
  if (known) return known;

  const printed = last.then(() => print(file, renderer, text));
  last = printed.catch(() => kept.delete(key));
  kept.set(key, printed);
  if (kept.size > MOST_KEPT) kept.delete(kept.keys().next().value!);
  return printed;
}
