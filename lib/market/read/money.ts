import { getOrAdd } from "../../core/collections";
import { majorUnitOf } from "../../engine/market/currencies";
import type { DecimalText } from "../../core/numbers/decimal";
import { currencyInCaptions } from "./captions";
import type { Heading } from "./columns";
import { isMinor, powerInto } from "./currency-text";
import type { Unit } from "./headings";
import { scaled } from "./number-text";
import { readAmounts, readNumbers } from "./numbers";
import { readPriceUnits } from "./price-units";
import { askAbout, askToType } from "./problems";
import type { Receiver } from "./receiver";
import type { Column, Row, Table } from "./table";

type Amounts = Column<DecimalText | undefined>;

/** Reads a price, and the amounts beside it, in the currency of the row's asset. What takes an exchange rate is refused. */
export class Money {
  readonly priceAt: Amounts;
  /** What the row's price is said to be in. */
  private readonly labelAt: Column<string | undefined>;
  /** Of assets that have no listing: the first that the file states. */
  private readonly stated = new Map<string, string>();
  private readonly listed = new Map<string, string | undefined>();
  private readonly powers = new Map<string, number | undefined>();

  constructor(
    private readonly table: Table,
    price: Heading | undefined,
    private readonly receiver: Receiver,
    private readonly assetAt: Column<string | undefined>,
    { skipText = false } = {},
  ) {
    let written: string | undefined;
    const column = price && table.mapping.unit ? { ...price, scale: undefined } : price;
    const numberAt = readNumbers(table, column, { skipText, onCurrency: (label) => (written = label) });
    const unitAt = column ? readPriceUnits(table, column) : () => undefined;
    // The amounts beside a price ask about the same row again.
    let [last, value, unit] = [] as [Row?, DecimalText?, Unit?];
    const read = (row: Row): void => {
      if (row === last) return;
      written = last = undefined;
      value = numberAt(row);
      unit = unitAt(row, written);
      last = row;
    };
    this.labelAt = (row) => {
      read(row);
      return unit?.currency;
    };
    this.priceAt = (row) => {
      read(row);
      if (!value || !unit) return value;
      return this.convert(row, column!, unit.scale ? scaled(value, unit.scale) : value, unit.currency, true);
    };
  }

  /** A market cap or a traded value. One that names no currency is in the price's, unless that is pence or the like. */
  amounts(column: Heading | undefined, isOwnFormat: boolean): Amounts {
    if (!column) return () => undefined;
    const { table } = this;
    let written: string | undefined;
    const valueAt = readAmounts(table, column, { onCurrency: (label) => (written = label) });
    const subject = column.field === "market_cap" ? "cap" : "traded";
    const caption = currencyInCaptions(table, subject);
    const said = column.currency ?? (caption === currencyInCaptions(table, "price") ? undefined : caption);

    const besidePrice = (row: Row): string | undefined => {
      const asset = this.assetAt(row);
      const own = asset && this.listedCurrency(asset);
      const label = this.labelAt(row) ?? own;
      if (!label || !isMinor(label)) return label;
      if (table.mapping.amounts) return table.mapping.amounts === "minor" ? label : wholeUnitOf(label, own);
      if ((isOwnFormat || column.field === "volume") && powerInto(label, own || label) === 0) return label;
      throw askAbout(
        "amounts",
        `${table.file}: its prices are in ${label}, and "${column.text}" may be in whole units.`,
      );
    };
    return (row) => {
      written = undefined;
      const value = valueAt(row);
      return value && this.convert(row, column, value, written ?? said ?? besidePrice(row));
    };
  }

  /** A dividend beside a price is in the price's unit, where it names none of its own. */
  perUnit(row: Row, column: Heading, value: DecimalText): DecimalText {
    return this.convert(row, column, value, this.labelAt(row));
  }

  private convert(row: Row, column: Heading, value: DecimalText, label?: string, isPrice = false): DecimalText {
    const asset = label && this.assetAt(row);
    if (!asset) return value;
    const listed = this.listedCurrency(asset);
    const own = listed ?? getOrAdd(this.stated, asset, () => this.firstStated(row, asset, label));
    const power = label === own ? 0 : getOrAdd(this.powers, `${label} ${own}`, () => powerInto(label, own));
    if (power === 0) return value;
    const { table } = this;
    if (!listed && isPrice && (power === undefined || own !== "USD"))
      throw table.mistake(row, `the price of ${asset} is in ${label} here, and in ${own} further up`);
    if (power !== undefined) return scaled(value, power);
    const advice = isPrice
      ? `Give its prices in ${own}, or change its currency in an assets file. If they are in ${own} after all, give --unit ${own}`
      : `Give it in ${own}, or leave it out with --column ${column.at + 1}=ignore`;
    throw table.refusal(row, `"${column.text}" is in ${label}, but ${asset} is priced in ${own}. ${advice}`);
  }

  private listedCurrency(asset: string): string | undefined {
    if (!this.listed.has(asset)) this.listed.set(asset, this.receiver.stated(asset).currency);
    return this.listed.get(asset);
  }

  private firstStated(row: Row, asset: string, label: string): string {
    if (label === "cents")
      throw askToType(
        "currency",
        `${this.table.place(row)}: ${asset} is in cents, and no assets row says of which currency.`,
      );
    const currency = powerInto(label, "USD") === undefined ? label : "USD";
    this.receiver.remark(asset, { currency: label === "$" ? label : currency });
    return currency;
  }
}

function wholeUnitOf(label: string, own: string | undefined): string {
  return majorUnitOf(label === "cents" && own ? own : label.replace(/ cents$/, ""));
}
