import { groupBy } from "../../engine/collections";
import { plural } from "../../engine/numbers/format";
import type { Day } from "../../engine/time/day";
import { readAdjustments } from "./adjustments";
import { readAssetIds, type AssetOf } from "./asset-ids";
import { hasField, isChosen, type Heading } from "./columns";
import { notADate, readDays } from "./dates";
import { meansBlank, splitNumber } from "./number-text";
import { readNumbers } from "./numbers";
import { askAbout, listed } from "./problems";
import type { Reader, Receiver } from "./receiver";
import { readSupplies } from "./supplies";
import type { Row, Table } from "./table";
import { Traits } from "./traits";
import { readTradedValues } from "./volumes";

const OTHER_VALUES =
  /(?<![a-z])(volumes?|volumen|umsatz|turnover|suppl(y|ies)|shares|m(arket)?.?caps?|returns?|weights?)(?![a-z])/i;

/** CoinGecko stamps a price with the moment at which it was seen, and midnight closes the day before. */
function holdsSnapshots(table: Table): boolean {
  const { mapping, header } = table;
  if (mapping.stamp) return mapping.stamp === "day-before";
  const date = table.heading("date")!;
  const isOfApi =
    /^totalvolumes?$/.test(table.heading("traded_value")?.word ?? "") &&
    !header.columns.some(({ field }) => field === "bar") &&
    /\b00:0\d|T00:0\d|^\d{10}/.test(table.sample[0]?.cell(date.at) ?? "");
  if (date.word !== "snappedat" && !isOfApi) return false;
  table.settled.stamp = "day-before";
  table.note("a row stamped at midnight was read as the close of the day before, as CoinGecko means it.");
  return true;
}

function explainWide(table: Table): void {
  const { header, mapping, file } = table;
  const [other] = OTHER_VALUES.exec(`${file.replace(/.*[/\\]/, "")} ${header.title} ${table.sheet.name ?? ""}`) ?? [];
  if (other && !mapping.values)
    throw askAbout("values", `${file} has a column for each asset, and "${other}" suggests that they are not prices.`);
  table.settled.values = mapping.values ?? "price";
  const assets = header.columns.flatMap(({ asset }) => asset ?? []);
  table.note(`each column was read as an asset's ${table.settled.values}: ${listed(assets)}.`);
}

/** A supply under a heading that is not known must not go missing in silence. A vendor's many figures may. */
function noteUnread(table: Table): void {
  const { columns } = table.header;
  const isComplete =
    hasField(columns, "supply", "market_cap") && hasField(columns, "volume", "traded_value", "traded_units");
  if (isComplete || hasField(columns, "bar") || columns.some(({ asset }) => asset)) return;
  const unread = columns.filter((column) => {
    const { at, text, field, spare } = column;
    return (
      at > 0 &&
      text &&
      !field &&
      !spare &&
      !isChosen(column) &&
      splitNumber(table.sample[0]?.cell(at).slice(0, 99) ?? "")
    );
  });
  if (unread.length > 0)
    table.note(
      `the numbers under ${listed(unread.map(({ text }) => text))} were not read. If they are needed, give --column.`,
    );
}

/** Alpha Vantage's files of coins repeat the volume under "market cap". */
function withoutFalseCap(table: Table): readonly Heading[] {
  const [cap, volume] = [table.heading("market_cap"), table.heading("volume")];
  const isCopy =
    cap && volume && table.heading("bar") && table.sample.every((row) => row.cell(cap.at) === row.cell(volume.at));
  if (isCopy) table.note(`"${cap.text}" only repeats the volume, and was not read.`);
  return table.header.columns.filter((column) => !isCopy || column !== cap);
}

/** Reads the columns of one asset, or of all where a column names the asset. */
function readGroup(traits: Traits, assetOf: AssetOf, receiver: Receiver): (row: Row, day: Day) => void {
  const { table, price: column } = traits;
  let written: string | undefined;
  const priceAt = readNumbers(table, column, { onCurrency: (code) => (written = code) });
  const currencyAt = table.column("currency");
  const volumeAt = readTradedValues(traits);
  const supplyAt = readSupplies(traits, volumeAt);
  const { isAdjusted, eventsAt } = readAdjustments(traits);
  const currencies = new Map<string, string>();

  const noteCurrency = (row: Row, asset: string, text: string): void => {
    const currency = text === "GBp" ? "GBX" : text.toUpperCase().replace(/^USD[TC]$/, "USD");
    const earlier = currencies.get(asset);
    if (earlier === currency || meansBlank(text)) return;
    if (earlier) throw table.mistake(row, `the price of ${asset} is in ${currency} here, and in ${earlier} further up`);
    currencies.set(asset, currency);
    receiver.remark(asset, { currency });
  };

  return (row, day) => {
    written = undefined;
    const price = priceAt(row);
    const values = { price, supply: supplyAt(row, price), volume: volumeAt(row, price) };
    const events = eventsAt?.(row);
    const isBlank = (price ?? values.supply ?? values.volume) === undefined;
    const asset = isBlank && !events?.length ? undefined : assetOf(row, day, traits.asset);
    if (!asset) return;
    const currency = written ?? currencyAt(row) ?? column?.currency;
    if (currency && price) noteCurrency(row, asset, currency);
    if (isAdjusted) receiver.remark(asset, { isAdjusted });
    const cause = isBlank ? undefined : receiver.prices(asset, day, values);
    if (cause) throw table.mistake(row, cause);
    if (events) for (const terms of events) receiver.record("events", { date: day, asset, ...terms }, row);
  };
}

export const readPrices: Reader = (table, receiver) => {
  const { columns, isWide } = table.header;
  if (isWide) explainWide(table);
  noteUnread(table);
  const dayAt = readDays(table, holdsSnapshots(table));
  const assetOf = readAssetIds(table, receiver);
  const own = columns.filter(({ asset }) => asset);
  const groups = [...groupBy(own.length > 0 ? own : withoutFalseCap(table), ({ asset }) => asset)].flatMap(
    ([asset, headings]) =>
      headings.some(({ field }) => field)
        ? readGroup(new Traits(table, headings, dayAt, asset), assetOf, receiver)
        : [],
  );
  // A workbook does not keep a row's last cells if they are empty. In text, a row that ends early was cut off.
  const width = table.isWorkbook ? 0 : columns.findLastIndex(({ text }) => text) + 1;

  return (row) => {
    const day = dayAt(row);
    if (day === undefined) throw notADate(table, row);
    if (row.width < width) throw table.mistake(row, `it has ${plural(row.width, "value")} under ${width} headings`);
    if (day === null) table.note("a price from the middle of a day is no close, and was left out.");
    else for (const read of groups) read(row, day);
  };
};
