import path from "node:path";
import { Presets, SingleBar } from "cli-progress";
import type { Market } from "../../engine/market/market";
import { atShutdown } from "../../server/shutdown";

/** A bar that appears with its first step and goes with its last. Into a file it writes a line every few seconds. */
export function progressBar(label: string, total: number): (count?: number) => void {
  const format = `${label.padEnd(20)} {bar} {percentage}%`;
  const bar = new SingleBar(
    { format, stream: process.stdout, noTTYOutput: true, notTTYSchedule: 5000, stopOnComplete: true },
    Presets.shades_classic,
  );
  atShutdown(() => bar.stop());
  let done = 0;
  return (count = 1) => {
    if (done === 0) bar.start(total, 0);
    bar.update((done += count));
  };
}

export function rowCount(market: Market): number {
  return market.assetIds.reduce((rows, asset) => rows + market.series(asset).length, 0);
}

/** Market folders by their own names, without the path that leads to them. */
export function sourceName(folders: readonly string[]): string {
  return folders.map((folder) => path.basename(path.resolve(folder))).join(", ");
}
