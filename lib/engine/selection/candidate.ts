import { hasTicks, lastClose, type CloseTerms } from "../pricing/last-close";
import type { Market } from "../market/market";
import { fxOn, priceOn, supplyOn } from "../market/quotes";
import type { Observation } from "../market/series";
import type { Decimal } from "../../core/numbers/decimal";
import { FIXED_ZERO, multiply, toDecimal, type Fixed } from "../../core/numbers/fixed";
import type { Day } from "../../core/time/day";
import { averageTradedValue, tradingWindowStart, type TradedValueWindow } from "../measures/traded-value";
import type { ReviewDates } from "../schedule/dates";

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

/** Assets whose rows have ended. Their figures hold for every window of traded value that starts after that. */
export type Dormant = Map<string, { readonly lastDay: Day; readonly candidate: Candidate }>;

interface Setting {
  readonly market: Market;
  readonly terms: MeasureTerms;
  readonly dataDate: Day;
  /** Of the window of traded value. */
  readonly start: Day;
}

/**
 * Measures assets for the reviews of one data date, each asset once. `dormant` is shared with other data dates under
 * the same terms: over the years, most of a universe is assets whose figures no longer change.
 */
export function measurer(
  market: Market,
  dates: ReviewDates,
  terms: MeasureTerms,
  dormant: Dormant,
): (asset: string) => Measurement {
  const setting = { market, terms, dataDate: dates.dataDate, start: tradingWindowStart(dates, terms.window) };
  const known = new Map<string, Measurement>();
  return (asset) => {
    const kept = dormant.get(asset);
    if (kept && kept.lastDay < setting.start) return kept.candidate;
    let measured = known.get(asset);
    if (measured) return measured;
    known.set(asset, (measured = measure(asset, setting)));
    if (typeof measured !== "string" && measured.priceDay < setting.start) {
      const lastDay = endOf(asset, setting);
      if (lastDay && lastDay < setting.start) dormant.set(asset, { lastDay, candidate: measured });
    }
    return measured;
  };
}

/** The day of an asset's last row, unless more than its rows bear on its figures: a rate, an event, a trade or a session. */
function endOf(asset: string, { market, terms }: Setting): Day | undefined {
  const dependsOnMore =
    market.asset(asset).currency !== terms.currency ||
    market.hasEvents(asset) ||
    hasTicks(market, asset, terms) ||
    terms.window?.over === "sessions";
  return dependsOnMore ? undefined : market.series(asset).lastDay;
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

  return new Measured(asset, price, supply, fx, setting);
}

/** A review sorts every asset by market cap and drops most, so the other figures are worked out when first read. */
class Measured implements Candidate {
  readonly priceDay: Day;
  readonly supplyDay?: Day;
  readonly firstPriceDay: Day;
  readonly marketCap: Decimal;
  private readonly exactPrice: Fixed;
  private readonly exactSupply: Fixed;
  private knownPrice?: Decimal;
  private knownSupply?: Decimal;
  private knownUnitValue?: Decimal;
  private knownAdtv?: Decimal;

  constructor(
    readonly asset: string,
    price: Observation,
    supply: Observation | undefined,
    private readonly fx: Fixed,
    private readonly setting: Setting,
  ) {
    const first = setting.market.series(asset).firstPriceDay(setting.terms.rounding.price);
    this.priceDay = price.day;
    this.supplyDay = supply?.day;
    this.firstPriceDay = first && first <= setting.dataDate ? first : price.day;
    this.exactPrice = price.value;
    this.exactSupply = supply?.value ?? FIXED_ZERO;
    this.marketCap = toDecimal(multiply(multiply(this.exactPrice, fx), this.exactSupply));
  }

  get price(): Decimal {
    return (this.knownPrice ??= toDecimal(this.exactPrice));
  }

  get supply(): Decimal {
    return (this.knownSupply ??= toDecimal(this.exactSupply));
  }

  get unitValue(): Decimal {
    return (this.knownUnitValue ??= toDecimal(multiply(this.exactPrice, this.fx)));
  }

  get adtv(): Decimal {
    const { market, terms } = this.setting;
    return (this.knownAdtv ??= averageTradedValue(market, this, this.setting, terms, terms.window));
  }
}
