import { getOrAdd } from "../../engine/collections";
import type { MarketEvent } from "../../engine/market/records";
import { Decimal, type DecimalText } from "../../engine/numbers/decimal";
import type { Day } from "../../engine/time/day";
import { assetColumn } from "./asset-ids";
import { readAmounts, readRatios } from "./numbers";
import { leniently, type Column, type Row } from "./table";
import type { Traits } from "./traits";

/** A smaller split cannot be told from a day's move. */
const PLAIN_SPLIT = Math.log(1.4);

type Terms = Pick<MarketEvent, "event" | "ratio" | "amount">;

export interface Adjustments {
  /** Its prices are not those that were traded. */
  readonly isAdjusted: boolean;
  readonly eventsAt?: Column<Terms[]>;
}

function readSplits(traits: Traits): Column<DecimalText | undefined> {
  const ratioAt = readRatios(traits.table, traits.heading("split"));
  return (row) => {
    const ratio = ratioAt(row);
    // A day with no split is 0 for some vendors, and 1 for others.
    return ratio && !/^[01](\.0*)?$/.test(ratio) ? new Decimal(ratio).toFixed() : undefined;
  };
}

/** Whether the price falls at the file's splits. Nothing is known if it has none that would show. */
function fallsAtSplits(traits: Traits): boolean | undefined {
  const { table } = traits;
  if (!traits.heading("split") || !traits.price) return undefined;
  const [splitAt, priceAt, dayAt] = [leniently(readSplits(traits)), traits.size(traits.price), leniently(traits.dayAt)];
  const names = assetColumn(table);
  const nameAt = (row: Row): string => (names ? row.cell(names.at) : "");
  const splits = new Map<string, { day: Day; size: number; price: number; before?: { day: Day; price: number } }[]>();
  for (const row of table.rows()) {
    const size = Math.log(Number(splitAt(row)));
    const day = Math.abs(size) > PLAIN_SPLIT && dayAt(row);
    if (day && priceAt(row) > 0) getOrAdd(splits, nameAt(row), () => []).push({ day, size, price: priceAt(row) });
  }
  if (splits.size === 0) return undefined;
  for (const row of table.rows()) {
    const day = dayAt(row);
    for (const split of splits.get(nameAt(row)) ?? []) {
      if (day && day < split.day && day > (split.before?.day ?? "") && priceAt(row) > 0)
        split.before = { day, price: priceAt(row) };
    }
  }
  const falls = [...splits.values()]
    .flat()
    .flatMap(({ size, price, before }) => (before ? Math.log(before.price / price) / size > 0.5 : []));
  return falls.length > 0 ? falls.filter(Boolean).length * 2 >= falls.length : undefined;
}

/** What the prices already allow for. */
function adjustedFor(traits: Traits): "nothing" | "splits" | "all" {
  const { prices: given } = traits.table.mapping;
  if (given) return given === "raw" ? "nothing" : "all";
  const [raw, adjusted] = [traits.heading("price"), traits.heading("adjusted_price")];
  if (!raw) return adjusted ? "all" : "nothing";
  const falls = fallsAtSplits(traits);
  if (falls) return "nothing";
  // Unless it is told not to, yfinance adjusts the close and leaves out "Adj Close". Coins have nothing to adjust for.
  if (!adjusted && traits.isYfinance && traits.coinPairs !== "all" && traits.week !== "every-day") return "all";
  return falls === false ? "splits" : "nothing";
}

/** Reads the dividends and splits beside the prices, but none that the prices already allow for. */
export function readAdjustments(traits: Traits): Adjustments {
  const { table } = traits;
  const adjusted = adjustedFor(traits);
  const hasEvents = traits.heading("dividend") ?? traits.heading("split");
  if (traits.heading("adjusted_price") ?? adjusted !== "nothing")
    table.settled.prices = adjusted === "nothing" ? "raw" : "adjusted";
  if (adjusted === "all") {
    const advice = table.mapping.prices ? "" : " If they are as traded, give --prices raw.";
    const left = hasEvents ? " Its dividends and splits were left out, or they would count twice." : "";
    table.note(`it has adjusted prices only, which already allow for dividends and splits.${left}${advice}`);
  }
  if (adjusted === "splits")
    table.note(
      "its prices are adjusted for its splits, which were left out. If they are as traded, give --prices raw.",
    );
  if (adjusted === "all" || !hasEvents) return { isAdjusted: adjusted !== "nothing" };

  const [dividendAt, splitAt] = [readAmounts(table, traits.heading("dividend")), readSplits(traits)];
  const eventsAt = (row: Row): Terms[] => {
    const [amount, ratio] = [dividendAt(row), splitAt(row)];
    const events: Terms[] = [];
    if (amount && /[1-9]/.test(amount)) events.push({ event: "dividend", amount: new Decimal(amount).toFixed() });
    if (ratio && adjusted === "nothing") events.push({ event: "split", ratio });
    return events;
  };
  return { isAdjusted: adjusted !== "nothing", eventsAt };
}
