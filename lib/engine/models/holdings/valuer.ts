import type { Market } from "../../market/market";
import type { Series } from "../../market/series";
import { add, FIXED_ZERO, type Fixed } from "../../../core/numbers/fixed";
import { tenTo } from "../../../core/numbers/limbs";
import { dayNumber, type Day } from "../../../core/time/day";
import type { Holding } from "./holdings";
import { hasTicks, type CloseTerms } from "../../pricing/last-close";
import { holdingValue, quotesOn, unitsOf, type Quotes } from "./valuation";

/** What holdings are worth at a close, and what is to be said of their prices. */
export interface Valuation {
  readonly value: Fixed;
  readonly stale: readonly string[];
  readonly standIns: number;
}

const NOTHING: Valuation = { value: FIXED_ZERO, stale: [], standIns: 0 };

export function valuationOf(holdings: readonly Holding[], quotes: Quotes, day: Day, start = NOTHING): Valuation {
  let { value, standIns } = start;
  const stale: string[] = [];
  for (const holding of holdings) {
    const quote = quotes(holding.asset);
    if (quote.priceDay !== day) stale.push(holding.asset);
    if (quote.standIn) standIns++;
    value = add(value, holdingValue(holding, quote));
  }
  return { value, stale, standIns };
}

interface Term {
  readonly holding: Holding;
  /** Absent where the price takes more than a daily row: trades, quotes or an exchange rate. */
  readonly series: Series | undefined;
  /** Only then can a row that repeats a price be none. */
  readonly hasEvents: boolean;
  readonly units: Fixed;
  /** By the scale of a price: the units with as many zeros as bring the product to the basket's scale. */
  readonly factors: bigint[];
}

/**
 * Holdings that are valued day after day. Nearly every term is the day's own daily price times the units held, and
 * that is then one multiplication and one addition of whole numbers. Any other term is quoted as usual.
 */
export class Valuer {
  private readonly terms: readonly Term[];
  private readonly scale: number;

  constructor(
    holdings: readonly Holding[],
    private readonly market: Market,
    private readonly closeTerms: CloseTerms,
  ) {
    this.terms = holdings.map((holding) => {
      const { asset } = holding;
      const isPlain = market.asset(asset).currency === closeTerms.currency && !hasTicks(market, asset, closeTerms);
      const series = isPlain ? market.series(asset) : undefined;
      return { holding, series, hasEvents: market.hasEvents(asset), units: unitsOf(holding), factors: [] };
    });
    this.scale = this.terms.reduce((most, { units }) => Math.max(most, units.scale), 0) + closeTerms.rounding.price;
  }

  valueOn(day: Day): Valuation {
    const { closeTerms, scale } = this;
    const [number, places] = [dayNumber(day), closeTerms.rounding.price];
    let digits = 0n;
    let others: Holding[] | undefined;
    for (const { holding, series, hasEvents, units, factors } of this.terms) {
      const price = hasEvents && series?.isIdleOn(number) ? undefined : series?.priceOfDay(number);
      if (price && price.scale <= places && price.digits > 0n) {
        digits += price.digits * (factors[price.scale] ??= units.digits * tenTo(scale - units.scale - price.scale));
      } else (others ??= []).push(holding);
    }
    const standIns = closeTerms.close.pricing.method === "daily" ? 0 : this.terms.length - (others?.length ?? 0);
    const plain = { value: { digits, scale }, stale: NOTHING.stale, standIns };
    return others ? valuationOf(others, quotesOn(this.market, day, closeTerms), day, plain) : plain;
  }
}
