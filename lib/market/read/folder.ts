import { existsSync, readdirSync, realpathSync } from "node:fs";
import path from "node:path";
import { Refusal } from "../../engine/errors";
import { Market } from "../../engine/market/market";
import type { Tick } from "../../engine/market/records";
import type { Series } from "../../engine/market/series";
import { readCleanPrices } from "./clean-prices";
import { Gathering, intoSeries, noRecords } from "./gathering";
import { fileAt } from "./input";
import { assetsIn } from "./lookalikes";
import { FILE_KINDS, type FileKind, type Mapping } from "./mapping";
import { kindByName, openTable } from "./open-table";
import type { Warn } from "./text-file";
import { haveSameTicks } from "./ticks";

/** The first three say which asset a ticker stands for. */
const READING_ORDER: readonly FileKind[] = [
  "assets",
  "facts",
  "events",
  "prices",
  "fx",
  "holidays",
  "trades",
  "quotes",
];

export interface MarketFile {
  readonly path: string;
  readonly kind: FileKind;
}

export function inReadingOrder<Item>(items: readonly Item[], kindOf: (item: Item) => FileKind): Item[] {
  return items.toSorted((a, b) => READING_ORDER.indexOf(kindOf(a)) - READING_ORDER.indexOf(kindOf(b)));
}

/** In a folder, "prices-BTC.csv" need not name its asset again. */
export const assetByName = (file: string): string | undefined =>
  /^[Pp]rices[-_ ]((?=[\d.-]*[A-Z])[A-Z\d.-]+)$/.exec(path.parse(file).name)?.[1];

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const cause = {
      ENOENT: "there is no such folder",
      ENOTDIR: "it is a file, not a folder",
      EACCES: "permission is denied",
    }[code ?? ""];
    throw new Refusal("invalid-input", `The market folder ${folder} cannot be read: ${cause ?? code}.`);
  }
}

/** The files of one or more market folders. */
export function listMarketFiles(folders: readonly string[], warn: Warn): MarketFile[] {
  const files = folders.flatMap((folder) => {
    const found = namesIn(folder).flatMap((name): MarketFile[] => {
      const file = path.join(folder, name);
      const kind = kindByName(name);
      // An old workbook is listed so that it is refused, and not passed over.
      const isTable = /^[^.~].*\.([ct]sv|xls[xm]?)$/i.test(name);
      if (kind && isTable) return [{ path: file, kind }];
      if (kind) warn(`${file} was not read: its name ends in none of .csv, .tsv and .xlsx.`);
      if (isTable) warn(`${file} was not read: its name starts with none of ${FILE_KINDS.join(", ")}.`);
      return [];
    });
    if (found.length > 0) return found;
    throw new Refusal(
      "invalid-input",
      `${folder} holds no market files. Expected files whose names start with ${FILE_KINDS.join(", ")}.`,
    );
  });
  // A link that leads nowhere is left for the reader to name.
  const identity = (file: string): string => (existsSync(file) ? realpathSync(file) : file);
  return [...new Map(files.map((file) => [identity(file.path), file])).values()];
}

/** Reads market files whole, or refuses them with the file, the line and the cause. */
export function readMarket(files: readonly MarketFile[], warn: Warn, { asset, ...mapping }: Mapping = {}): Market {
  const ofPrices = files.filter(({ kind }) => kind === "prices");
  const isMapped = Object.values({ asset, ...mapping }).some((setting) => setting !== undefined);
  const clean = isMapped ? undefined : readCleanPrices(ofPrices.map((file) => fileAt(file.path)));
  const [gathering, records, prices] = [new Gathering(), noRecords(), clean ?? new Map<string, Series>()];
  const tickFiles: { file: string; ticks: Tick[] }[] = [];
  for (const { path: file, kind } of inReadingOrder(files, (one) => one.kind)) {
    if (clean && kind === "prices") continue;
    const table = openTable(fileAt(file), { ...mapping, kind }, warn);
    const ticks: Tick[] = kind === "trades" || kind === "quotes" ? records[kind] : [];
    const before = ticks.length;
    Array.from(gathering.read(table, { prices: intoSeries(prices), records, fallback: assetByName(file) ?? asset }));

    const added = ticks.slice(before);
    const twin = added.length > 0 && tickFiles.find((other) => haveSameTicks(other.ticks, added));
    if (twin) warn(`${file} holds the same ${kind} as ${twin.file}, and counts once.`);
    if (twin) ticks.length = before;
    else tickFiles.push({ file, ticks: added });
  }
  const market = new Market(prices, records);
  gathering.requireOneSpelling([...market.assetIds, ...assetsIn(records)], () =>
    clean ? ofPrices.map((file) => openTable(fileAt(file.path), { kind: "prices" }, () => {})) : [],
  );
  gathering.warnOfMismatches(warn);
  return market;
}
