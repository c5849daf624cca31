import { groupBy } from "../../core/collections";
import type { AssetClass } from "../../engine/market/records";
import { plural } from "../../core/numbers/format";
import type { Day } from "../../core/time/day";
import { readAdjustments } from "./adjustments";
import { readAssetIds } from "./asset-ids";
import { hasIntradayBars, refuseLongBars } from "./bars";
import type { Heading } from "./columns";
import { notADate, readDays } from "./dates";
import { Money } from "./money";
import type { Reader, Receiver } from "./receiver";
import { daysOf, onDay } from "./snapshots";
import { readSupplies } from "./supplies";
import type { Column, Row, Table } from "./table";
import { Traits } from "./traits";
import { readTradedValues } from "./volumes";
import { explainWide } from "./wide-prices";

/** CoinGecko stamps a price with the moment at which it was seen, and midnight closes the day before. */
function holdsSnapshots(table: Table): boolean {
  const { mapping, header } = table;
  if (mapping.stamp) return mapping.stamp === "day-before";
  const date = table.heading("date");
  if (!date) return false;
  const isOfApi =
    /^totalvolumes?$/.test(table.heading("traded_value")?.word ?? "") &&
    !header.columns.some(({ field }) => field === "bar") &&
    /\b00:0\d|T00:0\d|^\d{10}/.test(table.sample[0]?.cell(date.at) ?? "");
  if (date.word !== "snappedat" && !isOfApi) return false;
  table.settled.stamp = "day-before";
  table.note("a row stamped at midnight was read as the close of the day before, as CoinGecko means it.");
  return true;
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
function readGroup(
  traits: Traits,
  assetAt: Column<string | undefined>,
  receiver: Receiver,
): (row: Row, day: Day) => void {
  const { table } = traits;
  const money = new Money(table, traits.price, receiver, assetAt);
  const volumeAt = readTradedValues(traits, money);
  const supplyAt = readSupplies(traits, money, volumeAt);
  const adjustments = readAdjustments(traits, money, receiver);
  let isIntraday: boolean | undefined;

  return (row, day) => {
    const price = money.priceAt(row);
    const values = { price, supply: supplyAt(row, price), volume: volumeAt(row, price) };
    const isBlank = (price ?? values.supply ?? values.volume) === undefined;
    const asset = isBlank && !adjustments?.hasEvents(row) ? undefined : assetAt(row);
    if (!asset) return;
    const cause = isBlank ? undefined : receiver.prices(asset, day, values);
    if (cause && (isIntraday ??= hasIntradayBars(table, traits.dayAt)))
      throw table.refusal(
        row,
        `${cause}. The file has hourly or other intraday bars, and prices are daily: export one row a day`,
      );
    if (cause) throw table.mistake(row, cause);
    adjustments?.take(row, asset, day, values);
  };
}

export const readPrices: Reader = (table, receiver) => {
  const { columns, isWide } = table.header;
  if (isWide) explainWide(table, receiver);
  const assetOf = readAssetIds(table, receiver);
  const groupOf = (headings: readonly Heading[], dayAt: Traits["dayAt"], own?: string): ((row: Row) => void) => {
    let [last, asset] = [] as [Row?, string?];
    const assetAt: Column<string | undefined> = (row) => {
      if (row === last) return asset;
      const day = dayAt(row);
      asset = day ? assetOf(row, day, own) : undefined;
      last = row;
      return asset;
    };
    const classAt: Column<AssetClass | undefined> = (row) => receiver.stated(assetAt(row) ?? "").class;
    const read = readGroup(new Traits(table, headings, dayAt, own, classAt), assetAt, receiver);
    return (row) => read(row, dayAt(row)!);
  };

  const ofDays = columns.filter(({ isDay }) => isDay);
  const days = daysOf(
    table,
    ofDays.map(({ text }) => text),
  );
  const odd = ofDays.find((_, at) => !days[at]);
  if (odd) throw table.mistake(table.header, `the heading "${odd.text}" is no date in the order of the others`);
  const dayAt = days[0] ? onDay(table, days[0]) : readDays(table, holdsSnapshots(table));
  refuseLongBars(table, dayAt);
  const own = columns.filter(({ asset }) => asset);
  const groups =
    ofDays.length > 0
      ? ofDays.map((column, at) => groupOf([column], () => days[at]))
      : [...groupBy(own.length > 0 ? own : withoutFalseCap(table), ({ asset }) => asset)].flatMap(
          ([asset, headings]) => (headings.some(({ field }) => field) ? groupOf(headings, dayAt, asset) : []),
        );
  // A workbook does not keep a row's last cells if they are empty. In text, a row that ends early was cut off.
  const width = table.isWorkbook ? 0 : columns.findLastIndex(({ text }) => text) + 1;

  return (row) => {
    const day = dayAt(row);
    if (day === undefined) throw notADate(table, row);
    if (row.width < width) throw table.mistake(row, `it has ${plural(row.width, "value")} under ${width} headings`);
    if (day === null) table.note("a price from the middle of a day is no close, and was left out.");
    else for (const read of groups) read(row);
  };
};
