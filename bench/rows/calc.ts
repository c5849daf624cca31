import { spawnSync } from "node:child_process";
import { megabytes, ms, withinBudget, type Figure } from "../figure";
import { median } from "../measure";
import { ROOT } from "../../lib/platform/root";
import type { Stage } from "../stage";

const ROUNDS = 5;
// Node does not tell a parent what its child used, so the child says so as it exits.
const REPORT_USAGE = `data:text/javascript,${encodeURIComponent(`
  import { writeSync } from "node:fs";
  import { isMainThread } from "node:worker_threads";
  if (isMainThread) process.on("exit", () => writeSync(3, JSON.stringify(process.resourceUsage())));`)}`;

type Usage = Record<"wall" | "cpu" | "bytes", number>;

function usageOf(...args: string[]): Usage {
  const start = performance.now();
  const { status, stderr, output } = spawnSync(process.execPath, ["--import", REPORT_USAGE, ...args], {
    cwd: ROOT,
    maxBuffer: Infinity,
    stdio: ["ignore", "pipe", "pipe", "pipe"],
  });
  const wall = performance.now() - start;
  if (status !== 0) throw new Error(`${args.join(" ")} failed:\n${stderr}`);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(String(output[3])) as NodeJS.ResourceUsage;
  return { wall, cpu: (userCPUTime + systemCPUTime) / 1000, bytes: maxRSS * 1024 };
}

/** `plumbline calc all` as a whole process, from its start to its last line. */
export default async function calc({ data }: Stage): Promise<Figure[]> {
  // The first start after a change of the sources makes the command's bundle.
  usageOf("bin/plumbline.js", "calc", "--help");
  const rounds = Array.from({ length: ROUNDS }, () => ({
    own: usageOf("bin/plumbline.js", "calc", "all", "--data", data),
    bare: usageOf("bench/read-files.js", data),
  }));
  const of = (side: "own" | "bare", what: keyof Usage): number => median(rounds.map((round) => round[side][what]));
  const name = "read, split, Number()";
  return [
    { name: "calc all", measured: ms(of("own", "wall")), baseline: { name, ...ms(of("bare", "wall")) }, atMost: 2 },
    { name: "calc all, CPU time", measured: ms(of("own", "cpu")), baseline: { name, ...ms(of("bare", "cpu")) } },
    withinBudget("calc all, peak memory", megabytes(of("own", "bytes")), 1000),
  ];
}
