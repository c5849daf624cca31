import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { sha256 } from "../hash";
import { cacheOf } from "../remember";
import { LOADER, ROOT, runnable } from "../root";

const LIMITS = { timeout: 180_000, maxBuffer: 100_000_000 };

async function print(file: string, renderer: string, content: string): Promise<Buffer> {
  const args = [...LOADER, runnable("lib/platform/pdf/print-main.ts"), runnable(file), renderer];
  const run = promisify(execFile)(process.execPath, args, { cwd: ROOT, encoding: "buffer", ...LIMITS });
  // If the child ends before it has read all, `run` says why.
  run.child.stdin!.on("error", () => {}).end(content);
  return (await run).stdout;
}

let last: Promise<unknown> = Promise.resolve();
const printed = cacheOf<Buffer>(64);

/**
 * The PDF that the function `renderer` of `file`, a path in the checkout, makes of `content` as JSON. Setting pages
 * takes seconds, in which a server would answer nobody. So a child does it, one at a time, and the same content once.
 */
export function printPdf(file: string, renderer: string, content: object): Promise<Buffer> {
  const text = JSON.stringify(content);
  const inTurn = (): Promise<Buffer> => print(file, renderer, text);
  return printed([file, renderer, sha256(text)], () => (last = last.then(inTurn, inTurn)));
}
