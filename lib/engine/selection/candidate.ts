import { lastClose, type CloseTerms } from "../levels/last-close";
import type { Market } from "../market/market";
import { fxOn, priceOn, supplyOn } from "../market/quotes";
import type { Observation } from "../market/series";
import type { Decimal } from "../numbers/decimal";
import { FIXED_ZERO, multiply, toDecimal, type Fixed } from "../numbers/fixed";
import type { ReviewDates } from "../schedule/review-dates";
import type { Day } from "../time/day";
import { averageTradedValue, tradingWindowStart, type TradedValueWindow } from "./traded-value";

/** An asset as it stood at the close of a review's data date. */
export interface Candidate {
  readonly asset: string;
  readonly price: Decimal;
  readonly priceDay: Day;
  /** Zero, with no day, where it has none and the rules need none. */
  readonly supply: Decimal;
  readonly supplyDay?: Day;
  readonly firstPriceDay: Day;
  /** In the index's currency, as are `marketCap` and `adtv`. */
  readonly unitValue: Decimal;
  readonly marketCap: Decimal;
  /** Average daily traded value. It is worked out when read, so an asset screened out earlier needs no calendar. */
  readonly adtv: Decimal;
}

export interface MeasureTerms extends CloseTerms {
  readonly window?: TradedValueWindow;
  readonly needsSupply: boolean;
  readonly exemptFromSupply: readonly string[];
}

/** An asset's figures for a review, or the name of the one that it lacks. */
export type Measurement = Candidate | "price" | "supply" | "exchange rate";

interface Setting {
  readonly market: Market;
  readonly terms: MeasureTerms;
  readonly dataDate: Day;
  /** Of the window of traded value. */
  readonly start: Day;
}

/** Measures assets for the reviews of one data date, each asset once. */
export function measurer(market: Market, dates: ReviewDates, terms: MeasureTerms): (asset: string) => Measurement {
  const setting = { market, terms, dataDate: dates.dataDate, start: tradingWindowStart(dates, terms.window) };
  const known = new Map<string, Measurement>();
  return (asset) => {
    let measured = known.get(asset);
    if (!measured) known.set(asset, (measured = measure(asset, setting)));
    return measured;
  };
}

function measure(asset: string, setting: Setting): Measurement {
  const { market, dataDate, terms } = setting;
  // A review reads daily rows, so that every index sees one market. Trades and quotes only make up for having none.
  const price = priceOn(market, asset, dataDate, terms) ?? lastClose(market, asset, dataDate, terms);
  if (!price) return "price";
  const supply = supplyOn(market, asset, dataDate);
  if (!supply && terms.needsSupply && !terms.exemptFromSupply.includes(asset)) return "supply";
  const fx = fxOn(market, asset, dataDate, terms);
  if (!fx?.digits) return "exchange rate";

  return new Measured(asset, { price, supply, fx }, setting);
}

/** A review sorts every asset by market cap and drops most, so the other figures are worked out when first read. */
class Measured implements Candidate {
  readonly priceDay: Day;
  readonly supplyDay?: Day;
  readonly firstPriceDay: Day;
  readonly marketCap: Decimal;
  private knownPrice?: Decimal;
  private knownSupply?: Decimal;
  private knownUnitValue?: Decimal;
  private knownAdtv?: Decimal;

  constructor(
    readonly asset: string,
    private readonly found: { price: Observation; supply?: Observation; fx: Fixed },
    private readonly setting: Setting,
  ) {
    const { price, supply, fx } = found;
    const { market, dataDate, terms } = setting;
    this.priceDay = price.day;
    this.supplyDay = supply?.day;
    this.firstPriceDay = market.series(asset).first("price", dataDate, terms.rounding.price)?.day ?? price.day;
    this.marketCap = toDecimal(multiply(multiply(price.value, fx), supply?.value ?? FIXED_ZERO));
  }

  get price(): Decimal {
    return (this.knownPrice ??= toDecimal(this.found.price.value));
  }

  get supply(): Decimal {
    return (this.knownSupply ??= toDecimal(this.found.supply?.value ?? FIXED_ZERO));
  }

  get unitValue(): Decimal {
    return (this.knownUnitValue ??= toDecimal(multiply(this.found.price.value, this.found.fx)));
  }

  get adtv(): Decimal {
    const { market, terms } = this.setting;
    return (this.knownAdtv ??= averageTradedValue(market, this, this.setting, terms, terms.window));
  }
}
