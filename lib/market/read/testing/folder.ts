import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { onTestFinished } from "vitest";
import { Refusal } from "../../../core/errors";
import { listMarketFiles, readMarket } from "../folder";

type Files = Record<string, string | Uint8Array>;

export const lines = (...rows: string[]) => `${rows.join("\n")}\n`;

/** A folder that lasts for the test. */
export function folderWith(files: Files) {
  const folder = mkdtempSync(path.join(tmpdir(), "plumbline-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(path.join(folder, name), content);
  return folder;
}

const withoutFolders = (message: string) => message.replace(/\S*plumbline-\w{6}[/\\]/g, "");

/** Reads folders, given by path or by their files. Warnings name files without their folder. */
export function read(...folders: (Files | string)[]) {
  const warnings: string[] = [];
  const warn = (message: string) => void warnings.push(withoutFolders(message));
  const paths = folders.map((folder) => (typeof folder === "string" ? folder : folderWith(folder)));
  const market = readMarket(listMarketFiles(paths, warn), warn);
  const prices = market.assetIds.flatMap((asset) => [...market.series(asset).rows()].map((row) => ({ asset, ...row })));
  return { market, prices, ...market.records, warnings };
}

/** The message with which the folders are refused. */
export function refusalOf(...folders: (Files | string)[]) {
  try {
    read(...folders);
  } catch (error) {
    if (error instanceof Refusal) return withoutFolders(error.message);
    throw error;
  }
  throw new Error("The folders were not refused.");
}
