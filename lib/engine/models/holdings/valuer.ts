import type { Market } from "../../market/market";
import type { Series } from "../../market/series";
import { add, type Fixed } from "../../../core/numbers/fixed";
import { dayNumber, type Day } from "../../../core/time/day";
import { FastSum } from "./fast-sum";
import type { Holding } from "./holdings";
import { hasTicks, type CloseTerms } from "../../pricing/last-close";
import { marketValue, quotesOn, unitsOf, type Quotes } from "./valuation";

/** What holdings are worth at a close, and what is to be said of their prices. */
export interface Valuation {
  readonly value: Fixed;
  readonly stale: readonly string[];
  readonly standIns: number;
}

export const valuationOf = (holdings: readonly Holding[], quotes: Quotes, day: Day): Valuation => ({
  value: marketValue(holdings, quotes),
  stale: holdings.filter(({ asset }) => quotes(asset).priceDay !== day).map(({ asset }) => asset),
  standIns: holdings.filter(({ asset }) => quotes(asset).standIn).length,
});

const NONE: readonly string[] = [];

interface Term {
  readonly holding: Holding;
  /** Absent where the price takes more than a daily row: trades, quotes or an exchange rate. */
  readonly series: Series | undefined;
  /** Only then can a row that repeats a price be none. */
  readonly hasEvents: boolean;
}

/** Values holdings day after day: by the fast sum where the price is the day's own daily row, and else as usual. */
export class Valuer {
  private readonly terms: readonly Term[];
  private readonly sum: FastSum;

  constructor(
    holdings: readonly Holding[],
    private readonly market: Market,
    private readonly closeTerms: CloseTerms,
  ) {
    this.terms = holdings.map((holding) => {
      const { asset } = holding;
      const isPlain = market.asset(asset).currency === closeTerms.currency && !hasTicks(market, asset, closeTerms);
      const series = isPlain ? market.series(asset) : undefined;
      return { holding, series, hasEvents: market.hasEvents(asset) };
    });
    this.sum = new FastSum(holdings.map(unitsOf), closeTerms.rounding.price);
  }

  valueOn(day: Day): Valuation {
    const { closeTerms, terms } = this;
    const [number, places] = [dayNumber(day), closeTerms.rounding.price];
    let others: Holding[] | undefined;
    const value = this.sum.at((line) => {
      const { holding, series, hasEvents } = terms[line]!;
      const price = hasEvents && series?.isIdleOn(number) ? undefined : series?.priceOfDay(number);
      if (price && price.scale <= places && price.digits > 0n) return price;
      (others ??= []).push(holding);
    });
    const standIns = closeTerms.close.pricing.method === "daily" ? 0 : terms.length - (others?.length ?? 0);
    if (!others) return { value, stale: NONE, standIns };
    const rest = valuationOf(others, quotesOn(this.market, day, closeTerms), day);
    return { value: add(value, rest.value), stale: rest.stale, standIns: standIns + rest.standIns };
  }
}
