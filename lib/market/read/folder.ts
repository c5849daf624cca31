import { existsSync, readdirSync, realpathSync } from "node:fs";
import path from "node:path";
import { Refusal } from "../../core/errors";
import { dataKind, FILE_KINDS, noRecords, type FileKind } from "../../engine/market/kinds";
import { Market } from "../../engine/market/market";
import type { OtcQuote, Trade } from "../../engine/market/records";
import type { Series } from "../../engine/market/series";
import { plural } from "../../core/numbers/format";
import { JoinedTicks } from "../join-ticks";
import { readCleanPrices } from "./clean-prices";
import { assetByName, kindByName } from "./file-names";
import { Gathering } from "./gathering";
import { fileAt } from "./input";
import { assetsIn } from "./lookalikes";
import type { Mapping } from "./mapping";
import { openTable } from "./open-table";
import { intoSeries } from "./receiver";
import { setAside, type SetAside } from "./set-aside";
import type { Table } from "./table";
import type { Warn } from "./text-file";

/** These say which asset a ticker stands for. */
const READING_ORDER = [...new Set<FileKind>(["assets", "facts", "events", ...FILE_KINDS])];

const TABLE = /^[^.~].*\.([ct]sv|xls[xm]?)$/i;
const OTHER_FORMAT = /\.(txt|dat|jsonl?|parquet|ods|xlsb|numbers|zip|gz)$/i;
const LIKE_A_KIND =
  /^(dividends?|splits?|corporate.?actions?|exchange.?rates|forex|price|asset|event|fact|trade|quote|holiday)(?![a-z])/i;

export interface MarketFile {
  readonly path: string;
  readonly kind: FileKind;
}

export function inReadingOrder<Item>(items: readonly Item[], kindOf: (item: Item) => FileKind): Item[] {
  return items.toSorted((a, b) => READING_ORDER.indexOf(kindOf(a)) - READING_ORDER.indexOf(kindOf(b)));
}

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
    const names = namesIn(folder);
    const stemOf = (name: string): string => name.replace(/(\.[a-z]\w{1,6})+$/, "");
    // An archive may lie beside what was unpacked from it.
    const hasTwin = (name: string): boolean => names.some((one) => TABLE.test(one) && stemOf(one) === stemOf(name));
    const found = names.flatMap((name): MarketFile[] => {
      const file = path.join(folder, name);
      const kind = kindByName(name);
      // An old workbook is listed so that it is refused, and not passed over.
      const isTable = TABLE.test(name);
      // So is any format of a series, whose refusal waits until an index needs it.
      const isSeries = kind && dataKind(kind).series && OTHER_FORMAT.test(name) && !hasTwin(name);
      if (kind && (isTable || isSeries)) return [{ path: file, kind }];
      if (kind ? OTHER_FORMAT.test(name) && !hasTwin(name) : isTable && LIKE_A_KIND.test(name)) {
        const cure = kind ? "Save it as .csv, .tsv or .xlsx" : `Start its name with one of ${FILE_KINDS.join(", ")}`;
        throw new Refusal(
          "invalid-input",
          `${file} looks like market data, and would not be read. ${cure}, or move it out of the folder.`,
        );
      }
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
export function readMarket(
  files: readonly MarketFile[],
  warn: Warn,
  { asset, ...mapping }: Mapping = {},
  onSetAside = (one: SetAside): void => {
    throw one.refusal;
  },
): Market {
  const ofPrices = files.filter(({ kind }) => kind === "prices");
  const isMapped = Object.values({ asset, ...mapping }).some((setting) => setting !== undefined);
  const clean = isMapped ? undefined : readCleanPrices(ofPrices.map((file) => fileAt(file.path)));
  const [gathering, records, prices] = [new Gathering(), noRecords(), clean ?? new Map<string, Series>()];
  const [trades, quotes] = [new JoinedTicks<Trade>(), new JoinedTicks<OtcQuote>()];
  for (const { path: file, kind } of inReadingOrder(files, (one) => one.kind)) {
    if (clean && kind === "prices") continue;
    const read = (table: Table): unknown =>
      Array.from(gathering.read(table, { prices: intoSeries(prices), records, fallback: assetByName(file) ?? asset }));
    if (kind !== "prices" && dataKind(kind).series) {
      const [rows, count] = [records[kind], records[kind].length];
      let table: Table | undefined;
      try {
        read((table = openTable(fileAt(file), { ...mapping, kind }, warn)));
      } catch (error) {
        rows.length = count;
        onSetAside(setAside(error, { kind, file, table }, gathering));
      }
      continue;
    }
    const table = openTable(fileAt(file), { ...mapping, kind }, warn);
    const before = { trades: records.trades.length, quotes: records.quotes.length };
    read(table);
    const repeats = trades.add(records.trades.slice(before.trades)) + quotes.add(records.quotes.slice(before.quotes));
    if (repeats > 0) table.note(`it repeats ${plural(repeats, kind.slice(0, -1))}, and each counts once.`);
  }
  const market = new Market(prices, { ...records, trades: trades.all, quotes: quotes.all });
  // The engine sees to the ids in events and lists, and stops only an index that one of them may be meant for.
  gathering.requireOneSpelling(market.assetIds, assetsIn({ ...records, events: [], baskets: [] }), () =>
    clean ? ofPrices.map((file) => openTable(fileAt(file.path), { kind: "prices" }, () => {})) : [],
  );
  gathering.requireOwnCurrencies();
  gathering.adjusted.refuseUnadjustedSupplies(market);
  gathering.warnOfMismatches(warn);
  return market;
}
