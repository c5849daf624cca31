import { Decimal, type DecimalText } from "../../core/numbers/decimal";
import { withScale } from "./captions";
import type { Heading } from "./columns";
import type { Money } from "./money";
import { readAmounts } from "./numbers";
import { askAbout } from "./problems";
import { leniently, type Row } from "./table";
import type { Traits } from "./traits";
import type { TradedValue } from "./volumes";

const MILLIONS = 6;
/** No asset changes hands this many times in a usual day. */
const ABSURD_TURNOVER = 100;
const MOST_MILLIONS_OF_SHARES = 1e6;

/** The power of ten in which a market cap is written, where its heading does not say. */
function scaleOfCap(traits: Traits, cap: Heading, tradedAt: TradedValue): number | undefined {
  const { table } = traits;
  const { scale } = withScale(table, cap, "cap");
  if (scale !== undefined) return scale;
  if (traits.isOwnFormat) return undefined;
  const [capOf, priceOf] = [traits.size(cap), traits.size(traits.price)];
  const tradedOf = leniently((row) =>
    tradedAt(row, priceOf(row) > 0 ? new Decimal(priceOf(row)).toFixed() : undefined),
  );
  const turnover = traits.typical((row) => Number(tradedOf(row)) / capOf(row));
  if (traits.isBloomberg && traits.typical((row) => capOf(row) / priceOf(row)) < MOST_MILLIONS_OF_SHARES) {
    table.settled.cap = "millions";
    table.note(`"${cap.text}" was read in millions, as Bloomberg gives it. If it is not, give --cap ones.`);
    return MILLIONS;
  }
  if (turnover > ABSURD_TURNOVER)
    throw askAbout("cap", `${table.file}: "${cap.text}" is far below a day's traded value, so it may be in millions.`);
  return undefined;
}

/** Reads the supply, or else works it out from the market cap. */
export function readSupplies(
  traits: Traits,
  money: Money,
  tradedAt: TradedValue,
): (row: Row, price: DecimalText | undefined) => DecimalText | undefined {
  const { table } = traits;
  const [counted, cap] = [traits.heading("supply"), traits.heading("market_cap")];
  const supply = counted && withScale(table, counted, "supply");
  const isInMillions = supply?.word === "eqyshout" && supply.scale === undefined;
  if (isInMillions) table.note(`"${supply.text}" was read in millions, as Bloomberg gives it.`);
  const supplyAt = readAmounts(table, isInMillions ? { ...supply, scale: MILLIONS } : supply);
  if (!cap) return supplyAt;
  const scaledCap = { ...cap, scale: scaleOfCap(traits, cap, tradedAt) };
  const [figureAt, capAt] = [readAmounts(table, scaledCap), money.amounts(scaledCap, traits.isOwnFormat)];
  return (row, price) => {
    const given = supplyAt(row);
    // Its currency matters only where it is used.
    const marketCap = given || !price ? figureAt(row) : capAt(row);
    if (given || !marketCap || !price || !new Decimal(price).greaterThan(0)) return given;
    return new Decimal(marketCap).isZero() ? undefined : new Decimal(marketCap).dividedBy(price).toFixed();
  };
}
