import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import Papa from "papaparse";
import type { Market } from "../engine/market/market";
import { listMarketFiles, readMarket } from "../market/read/folder";
import { describeNeeding } from "./needing";

const FOLDER = path.resolve(process.env.PLUMBLINE_SHARED || path.join(import.meta.dirname, "../../../shared"));

export const sharedPath = (...parts: string[]): string => path.join(FOLDER, ...parts);

/** A suite that needs reference data, which is not part of the repository. */
export function describeShared(name: string, suite: () => void): void {
  const lack = `there is no reference data in ${FOLDER}. Set PLUMBLINE_SHARED to its folder.`;
  describeNeeding(existsSync(sharedPath("markets")) ? undefined : lack, name, suite);
}

export function readSharedCsv<Column extends string>(file: string): Record<Column, string>[] {
  const text = readFileSync(sharedPath(file), "utf8");
  return Papa.parse<Record<Column, string>>(text, { header: true, skipEmptyLines: true }).data;
}

/** The named folders of `markets/`, added up. */
export function readSharedMarket(...names: string[]): Market {
  const quiet = (): void => {};
  const folders = names.map((name) => sharedPath("markets", name));
  return readMarket(listMarketFiles(folders, quiet), quiet);
}
