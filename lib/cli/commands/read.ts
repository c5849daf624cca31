import { compareText, groupBy } from "../../core/collections";
import { noRecords } from "../../engine/market/kinds";
import type { CorporateAction, Trade } from "../../engine/market/records";
import { plural } from "../../core/numbers/format";
import { toCsv } from "../../market/csv";
import { JoinedTicks } from "../../market/join-ticks";
import { assetByName } from "../../market/read/file-names";
import { folderColumns, folderRows, priceRow, type FolderRow } from "../../market/read/folder-rows";
import { fileAt } from "../../market/read/input";
import { Intake, type OpenedFile, type PriceBlock } from "../../market/read/intake";
import { openTable } from "../../market/read/open-table";
import { listed } from "../../market/read/problems";
import { mappingOf, type MappingOptions } from "../mapping-options";
import { print, warn, type Format } from "../output";

/** More daily rows than these are printed in the file's order, as they are read a second time. */
const MOST_SORTED = 200_000;

type DailyRow = PriceBlock[number];

/** One table can be printed, so a day's dividend and split follow its price, in columns that read back the same. */
async function printPrices(
  format: Format,
  blocks: AsyncIterable<PriceBlock> | PriceBlock[],
  { merged, events }: { merged: ReadonlyMap<string, DailyRow>; events: readonly CorporateAction[] },
): Promise<void> {
  const columns = [...folderColumns("prices"), ...(events.length > 0 ? ["dividend", "split"] : [])];
  const byDay = groupBy(events, ({ date, asset }) => date + asset);
  const spell = (row: DailyRow): FolderRow => {
    const key = row.day + row.asset;
    const terms = byDay.get(key)?.map(({ event, ratio, amount }) => [event, ratio ?? amount]);
    const prices = priceRow(row.asset, merged.get(key) ?? row);
    return terms ? { ...prices, ...Object.fromEntries(terms) } : prices;
  };
  const [header, held] = [toCsv(columns, []), [] as FolderRow[][]];
  if (format === "csv") process.stdout.write(header);
  for await (const block of blocks) {
    if (format !== "csv") held.push(block.map(spell));
    else if (!process.stdout.write(toCsv(columns, block.map(spell)).slice(header.length))) {
      // Whoever reads may be slow, or gone.
      await new Promise((resolve) => process.stdout.write("", resolve));
    }
  }
  if (format !== "csv") print(format, columns, held.flat());
}

async function mergeRepeats(intake: Intake, file: OpenedFile): Promise<Map<string, DailyRow>> {
  const merged = new Map<string, DailyRow>();
  for await (const [, prices] of intake.repeats([file])) {
    for (const [asset, series] of prices)
      for (const row of series.rows()) merged.set(row.day + asset, { asset, ...row });
  }
  return merged;
}

/** Nothing is printed until all of the file has been read. */
export async function read(
  name: string,
  options: MappingOptions & { events?: boolean; format: Format },
): Promise<void> {
  const table = openTable(fileAt(name), mappingOf(options), warn);
  const [file, intake, records] = [{ table, fallback: assetByName(name) }, new Intake(noRecords()), noRecords()];
  let rows: DailyRow[] | undefined = [];
  for await (const block of intake.read(file, records)) {
    if (rows && rows.length + block.length <= MOST_SORTED) for (const row of block) rows.push(row);
    else rows = undefined;
  }
  const merged = await mergeRepeats(intake, file);
  intake.requireOneSpelling();
  intake.gathering.warnOfMismatches(warn);

  const { events } = records;
  const hasPrices = rows?.length !== 0;
  const kind = options.events || (!hasPrices && events.length > 0) ? "events" : table.header.kind;
  if (!hasPrices && Object.values(records).every(({ length }) => length === 0))
    table.note("it has no rows with values.");
  if (kind === "assets" && records.facts.length > 0)
    table.note("its tickers and identifiers would be stored as facts.");
  const hasIds = records.trades.some(({ id }) => id);
  const trades = new JoinedTicks<Trade>();
  if (hasIds) trades.add(records.trades);
  if (kind !== "prices")
    return print(
      options.format,
      folderColumns(kind).filter((column) => kind !== "trades" || column !== "id" || hasIds),
      folderRows(kind, hasIds ? trades.all : records[kind]),
    );

  if (events.length > 0) {
    const told = events.map(({ event, date, ratio, amount }) => `a ${event} of ${ratio ?? amount} on ${date}`);
    table.note(
      `it also holds ${plural(events.length, "corporate action")}, which --events prints as rows: ${listed(told, 10)}.`,
    );
  }
  const sorted = rows?.sort((a, b) => compareText(a.asset, b.asset) || compareText(a.day, b.day));
  const blocks = sorted ? [sorted] : new Intake(noRecords()).read(file, noRecords());
  await printPrices(options.format, blocks, { merged, events });
}
