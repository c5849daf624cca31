import { Decimal, type DecimalText } from "../../core/numbers/decimal";
import { assetColumn } from "./asset-ids";
import { withScale } from "./captions";
import type { Heading } from "./columns";
import { splitCount } from "./date-text";
import type { Choice } from "./mapping";
import type { Money } from "./money";
import { splitNumber } from "./number-text";
import { readAmounts, withoutOwnUnit } from "./numbers";
import { kindByName } from "./file-names";
import { askAbout } from "./problems";
import { leniently, type Column, type Row } from "./table";
import type { Traits } from "./traits";

/** No asset trades this much in a day, in dollars or euros. */
const ABSURD_VALUE = 2e12;
const MANY_SHARES = 5e8;
const FAR_TOO_LITTLE = 300;

export type TradedValue = (row: Row, price: DecimalText | undefined) => DecimalText | undefined;

const isNear = (ratio: number): boolean => ratio > 1 / 3 && ratio < 3;

/** What a column that is just called "volume" counts. Vendors differ, so their other columns must tell. */
function whatIsCounted(traits: Traits, volume: Heading): Choice<"volume"> | undefined {
  const { table } = traits;
  const [hasBars, hasSize] = [traits.heading("bar"), traits.heading("supply") ?? traits.heading("market_cap")];
  if (table.sample.some(leniently((row) => withoutOwnUnit(table, volume, row)))) return "units";
  if (traits.isOwnFormat || table.sample.some((row) => splitNumber(row.cell(volume.at).slice(0, 99))?.currency))
    return "money";
  // Investing.com counts units, and Ariva money.
  if (volume.word === "vol" && hasBars) return "units";
  if (traits.hasWord(/^erster$/)) return "money";

  const { week, coinPairs } = traits;
  const isYahoo =
    traits.isYfinance ||
    (traits.heading("price") &&
      traits.hasWord(/^adj|^(bereinigter|cierreajustado|clotureajustee)/) &&
      !traits.heading("split"));
  // Yahoo counts a coin's volume in money, and a share's in units.
  if (isYahoo && coinPairs === "some") return undefined;
  if (isYahoo && (week === "every-day" || coinPairs === "all")) return "money";
  const [priceAt, volumeAt] = [traits.size(traits.price), traits.size(volume)];
  if (traits.typical((row) => priceAt(row) * volumeAt(row)) > ABSURD_VALUE) return isYahoo && week ? "units" : "money";
  const adjustedAt = traits.size(traits.heading("adjusted_price"));
  const isLikeCoin = traits.typical(priceAt) < 1 || traits.typical(volumeAt) > MANY_SHARES;
  if (
    isYahoo &&
    !week &&
    !traits.asset &&
    isLikeCoin &&
    !table.sample.some((row) => Math.abs(adjustedAt(row) - priceAt(row)) > 0)
  )
    return undefined;
  if (isYahoo || traits.isBloomberg || traits.heading("adjusted_price")) return "units";
  if (!hasBars) {
    const isOfOneShare = !assetColumn(table) && traits.listedWeek === "weekdays";
    const isQuoteOfShare = week === "weekdays" && !/^(pri|prec|preis|kurs|cours)/.test(traits.price?.word ?? "");
    return isQuoteOfShare && !hasSize && (kindByName(table.file) !== "prices" || isOfOneShare) ? "units" : "money";
  }
  if (week === "weekdays") return "units";
  if (hasSize) return "money";
  // An exchange's candles have Unix times or parts of a coin.
  const isOfExchange = table.sample.some(
    (row) => splitCount(row.cell(table.heading("date")?.at ?? Infinity))?.kind === "unix" || volumeAt(row) % 1 > 0,
  );
  return isOfExchange || !week ? "units" : undefined;
}

/** The columns that count money and units. */
function sortColumns(traits: Traits): { money?: Heading; units?: Heading } {
  const { table } = traits;
  const [money, units, plain] = ["traded_value", "traded_units", "volume"].map((field) => traits.heading(field));
  const { volume: given } = table.mapping;
  if (given && !(money && (units ?? plain))) return { [given]: plain ?? money ?? units };
  if (!plain || money || units) return { money: money ?? plain, units: units ?? plain };
  const counts = whatIsCounted(traits, plain);
  if (!counts) throw askAbout("volume", `${table.file}: "${plain.text}" may count money or units.`);
  table.settled.volume = counts;
  if (counts === "money" && !traits.isOwnFormat)
    table.note(`"${plain.text}" was read as money. If it counts units, give --volume units.`);
  return { [counts]: plain };
}

/** Reads the value traded: from a column of money, or else as units times the close. */
export function readTradedValues(traits: Traits, inCurrency: Money): TradedValue {
  const { table } = traits;
  const sorted = sortColumns(traits);
  // Beside a column of units, an option for the scale is meant of the money.
  const money = sorted.money && withScale(table, sorted.money, "traded");
  const units = sorted.units && (money ? sorted.units : withScale(table, sorted.units, "traded"));
  const [moneyAt, unitsAt] = [inCurrency.amounts(money, traits.isOwnFormat), readAmounts(table, units)];
  if (!units) return moneyAt;

  const [priceOf, moneyOf, unitsOf] = [inCurrency.priceAt, moneyAt, unitsAt].map(
    (valueAt) => (row: Row) => Number(leniently(valueAt)(row)),
  ) as [Column<number>, Column<number>, Column<number>];
  const isSwapped = (row: Row): boolean =>
    !isNear(moneyOf(row) / unitsOf(row) / priceOf(row)) && isNear(unitsOf(row) / moneyOf(row) / priceOf(row));
  const agreement = money && traits.typical((row) => (isSwapped(row) ? 1 : moneyOf(row) / unitsOf(row) / priceOf(row)));
  const fromUnits: TradedValue = (row, price) => {
    const count = unitsAt(row);
    return count && price && !price.startsWith("-") ? new Decimal(count).times(price).toFixed() : undefined;
  };
  // "Turnover" can also be a share of the supply, or be in thousands without saying so.
  if (!money || (money.word === "turnover" && agreement && !isNear(agreement))) {
    const advice = table.mapping.volume || money ? "" : " If it counts money, give --volume money.";
    table.note(`"${units.text}" was read as units, and multiplied by the close to give the value traded.${advice}`);
    return fromUnits;
  }
  const isScaled = money.scale !== undefined || table.mapping.traded;
  if (agreement! < 1 / FAR_TOO_LITTLE && !isScaled)
    throw askAbout(
      "traded",
      `${table.file}: "${money.text}" is far below "${units.text}" times the close, so it may be in thousands or millions.`,
    );
  return (row, price) => {
    if (!isSwapped(row)) return moneyAt(row) ?? fromUnits(row, price);
    table.note(`"${money.text}" and "${units.text}" have changed places in some rows, and were put back.`);
    return unitsAt(row);
  };
}
