import { Decimal, type DecimalText } from "../../engine/numbers/decimal";
import type { Heading } from "./columns";
import { readAmounts } from "./numbers";
import { askAbout } from "./problems";
import { leniently, type Row } from "./table";
import type { Traits } from "./traits";
import type { TradedValue } from "./volumes";

const POWERS = { ones: 0, thousands: 3, millions: 6, billions: 9 };
/** No asset changes hands this many times in a usual day. */
const ABSURD_TURNOVER = 100;
const MOST_MILLIONS_OF_SHARES = 1e6;
const SCALE_IN_TITLE = /\b(thousands|tausend|tsd|milli(on|ard)\w*|millones|mio|mrd|billions?)\b/i;

/** The power of ten in which a market cap is written, where its heading does not say. */
function scaleOfCap(traits: Traits, cap: Heading, tradedAt: TradedValue): number | undefined {
  const { table } = traits;
  if (table.mapping.cap) return POWERS[table.mapping.cap];
  if (cap.scale !== undefined) return cap.scale;
  const [scale] = SCALE_IN_TITLE.exec(table.header.title) ?? [];
  if (scale) throw askAbout("cap", `${table.file}: its title says "${scale}", which may be meant of "${cap.text}".`);
  if (traits.isOwnFormat) return undefined;
  const [capOf, priceOf] = [traits.size(cap), traits.size(traits.price)];
  const tradedOf = leniently((row) =>
    tradedAt(row, priceOf(row) > 0 ? new Decimal(priceOf(row)).toFixed() : undefined),
  );
  const turnover = traits.typical((row) => Number(tradedOf(row)) / capOf(row));
  if (traits.isBloomberg && traits.typical((row) => capOf(row) / priceOf(row)) < MOST_MILLIONS_OF_SHARES) {
    table.settled.cap = "millions";
    table.note(`"${cap.text}" was read in millions, as Bloomberg gives it. If it is not, give --cap ones.`);
    return POWERS.millions;
  }
  if (turnover > ABSURD_TURNOVER)
    throw askAbout("cap", `${table.file}: "${cap.text}" is far below a day's traded value, so it may be in millions.`);
  return undefined;
}

/** Reads the supply, or else works it out from the market cap. */
export function readSupplies(
  traits: Traits,
  tradedAt: TradedValue,
): (row: Row, price: DecimalText | undefined) => DecimalText | undefined {
  const { table } = traits;
  const [supply, cap] = [traits.heading("supply"), traits.heading("market_cap")];
  const isInMillions = supply?.word === "eqyshout" && supply.scale === undefined;
  if (isInMillions) table.note(`"${supply.text}" was read in millions, as Bloomberg gives it.`);
  const supplyAt = readAmounts(table, isInMillions ? { ...supply, scale: POWERS.millions } : supply);
  if (!cap) return supplyAt;
  const capAt = readAmounts(table, { ...cap, scale: scaleOfCap(traits, cap, tradedAt) });
  return (row, price) => {
    const [given, marketCap] = [supplyAt(row), capAt(row)];
    if (given || !marketCap || !price || !new Decimal(price).greaterThan(0)) return given;
    return new Decimal(marketCap).isZero() ? undefined : new Decimal(marketCap).dividedBy(price).toFixed();
  };
}
