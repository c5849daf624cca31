import { compareText, groupBy } from "../../engine/collections";
import type { MarketEvent } from "../../engine/market/records";
import type { Series } from "../../engine/market/series";
import { plural } from "../../engine/numbers/format";
import { toCsv } from "../../market/csv";
import { assetByName } from "../../market/read/folder";
import { FOLDER_COLUMNS, folderRow, priceRow, type FolderRow } from "../../market/read/folder-rows";
import { Gathering, intoSeries, noRecords } from "../../market/read/gathering";
import { fileAt } from "../../market/read/input";
import { assetsIn, warnOfLookalikes } from "../../market/read/lookalikes";
import { openTable } from "../../market/read/open-table";
import { listed } from "../../market/read/problems";
import { mappingOf, type MappingOptions } from "../mapping-options";
import { print, warn, type Format } from "../output";

/** One table can be printed, so a day's dividend and split follow its price, in columns that read back the same. */
function printPrices(format: Format, prices: Map<string, Series>, events: readonly MarketEvent[]): void {
  const columns = [...FOLDER_COLUMNS.prices, ...(events.length > 0 ? ["dividend", "split"] : [])];
  const byDay = groupBy(events, ({ date, asset }) => date + asset);
  const rowsOf = (asset: string): FolderRow[] =>
    Array.from(prices.get(asset)!.rows(), (row) => {
      const terms = (byDay.get(row.day + asset) ?? []).map(({ event, ratio, amount }) => [event, ratio ?? amount]);
      return { ...priceRow(asset, row), ...Object.fromEntries(terms) };
    });
  const assets = [...prices.keys()].sort(compareText);
  if (format !== "csv") return print(format, columns, assets.flatMap(rowsOf));
  const header = toCsv(columns, []);
  process.stdout.write(header);
  for (const asset of assets) process.stdout.write(toCsv(columns, rowsOf(asset)).slice(header.length));
}

export function read(file: string, options: MappingOptions & { events?: boolean; format: Format }): void {
  const table = openTable(fileAt(file), mappingOf(options), warn);
  const [gathering, records, prices] = [new Gathering(), noRecords(), new Map<string, Series>()];
  Array.from(gathering.read(table, { prices: intoSeries(prices), records, fallback: assetByName(file) }));
  gathering.warnOfMismatches(warn);
  warnOfLookalikes(new Set([...prices.keys(), ...assetsIn(records)]), warn);

  const { events } = records;
  const kind = options.events || (prices.size === 0 && events.length > 0) ? "events" : table.header.kind;
  if (prices.size === 0 && Object.values(records).every((rows) => rows.length === 0))
    table.note("it has no rows with values.");
  if (kind !== "prices") {
    if (kind === "assets" && records.facts.length > 0) table.note("its tickers would be stored as facts.");
    return print(
      options.format,
      FOLDER_COLUMNS[kind],
      records[kind].map((record) => folderRow(kind, record)),
    );
  }
  if (events.length > 0) {
    const told = events.map(({ event, date, ratio, amount }) => `a ${event} of ${ratio ?? amount} on ${date}`);
    table.note(`it also holds ${plural(events.length, "event")}, which --events prints as rows: ${listed(told, 10)}.`);
  }
  printPrices(options.format, prices, events);
}
