import { getOrAdd } from "../../core/collections";
import type { DecimalText } from "../../core/numbers/decimal";
import { plural } from "../../core/numbers/format";
import type { Day } from "../../core/time/day";
import { assetColumn, readAssetIds } from "./asset-ids";
import { Money } from "./money";
import { meansBlank } from "./number-text";
import { readNumbers } from "./numbers";
import type { Receiver } from "./receiver";
import { quoted, type Column, type Row, type Table } from "./table";
import { detached } from "./text-file";
import { readTimes, TIME_EXAMPLE } from "./times";

// A feed of millions of rows always has a few bad ones. They are disregarded, where other kinds of file are refused.

const MAX_SHOWN = 5;
const FIELDS = { trades: ["exchange", "price", "size"], quotes: ["platform", "bid", "ask"] } as const;

function readSizes(table: Table): Column<DecimalText | undefined> {
  const column = table.heading("size")!;
  // "Size (USDT)" is in units where USDT is what is traded.
  const isMoney = column.currency && !column.text.includes(table.mapping.asset ?? "\0");
  if (isMoney)
    throw table.mistake(
      table.header,
      `"${column.text}" is in money, and the size of a trade is in units of the asset. Name the column of units with --column HEADING=size`,
    );
  return readNumbers(table, column, { skipText: true });
}

function checkedId(table: Table, row: Row, id: string): string {
  if (!/^\d[.,]\d+e\+\d+$/i.test(id)) return detached(id);
  throw table.mistake(
    row,
    `${quoted("id", id)}, which a spreadsheet has rounded. Use the file as it was downloaded, or give --column ${table.heading("id")!.at + 1}=ignore`,
  );
}

/** Warns of the bad rows. One with no time, asset or source belongs to no price, so the warning is its only record. */
export function* readTicks(kind: "trades" | "quotes", table: Table, receiver: Receiver): Generator<void> {
  const [sourceField, firstField, secondField] = FIELDS[kind];
  const [timeAt, receivedAt] = [readTimes(table, "time"), readTimes(table, "received")];
  const [assetOf, names] = [readAssetIds(table, receiver), assetColumn(table)];
  let asset: string | undefined;
  const readPrice = (field: string): Column<DecimalText | undefined> =>
    new Money(table, table.heading(field), receiver, () => asset, { skipText: true }).priceAt;
  const [firstAt, secondAt] = [readPrice(firstField), kind === "quotes" ? readPrice(secondField) : readSizes(table)];
  const idAt = table.column("id");
  const [sourceAt, receivedText] = [table.column(sourceField), table.column("received")];
  // Millions of rows share a few names.
  const sources = new Map<string, string>();
  const shown: { line: number; fault: string }[] = [];
  let [placed, faults] = [0, 0];

  const cellIn = (row: Row, field: string): string => quoted(field, table.column(field)(row));
  const disregard = ({ line }: Row, fault: string): string => {
    if (faults++ < MAX_SHOWN) shown.push({ line, fault });
    return fault;
  };
  yield* table.visit((row) => {
    const [time, source] = [timeAt(row), sourceAt(row)];
    if (!time)
      return void (table.repeatsHeader(row) || disregard(row, cellIn(row, table.heading("time") ? "time" : "date")));
    if (names && !row.cell(names.at)) return void disregard(row, "asset is empty");
    if (!source) return void disregard(row, `${sourceField} is empty`);
    placed++;
    asset = assetOf(row, time.slice(0, 10) as Day);
    if (!asset) return;
    const [first, second, received] = [firstAt(row), secondAt(row), receivedAt(row)];
    const lacksReceived = !received && !meansBlank(receivedText(row) ?? "-");
    const odd = lacksReceived ? "received" : !first ? firstField : !second ? secondField : undefined;
    const unreadable = odd && disregard(row, cellIn(row, odd));
    const name = getOrAdd(sources, source, () => detached(source.normalize().toLowerCase()));
    if (kind === "quotes")
      receiver.record(kind, { time, asset, platform: name, bid: first, ask: second, unreadable }, row);
    else {
      const trade = { time, asset, exchange: name, price: first, size: second, received, unreadable };
      const id = idAt(row);
      receiver.record(
        kind,
        id && !meansBlank(id) && id !== "0" ? { ...trade, id: checkedId(table, row, id) } : trade,
        row,
      );
    }
  });

  const [firstFault] = shown;
  if (firstFault && placed === 0) {
    const advice = /^(time|date)/.test(firstFault.fault)
      ? `. Expected a time with an offset, such as ${TIME_EXAMPLE}`
      : "";
    throw table.mistake(firstFault, firstFault.fault + advice);
  }
  for (const one of shown) table.warn(`${table.place(one)}: ${one.fault}, so the row is disregarded.`);
  if (faults > MAX_SHOWN) table.note(`${plural(faults - MAX_SHOWN, "more row")} cannot be read either.`);
}
