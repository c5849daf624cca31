import { getOrAdd } from "../../../core/collections";
import { Decimal, ZERO, type DecimalText } from "../../../core/numbers/decimal";
import { add, FIXED_ZERO, subtract, toDecimal, toFixedPoint, type Fixed } from "../../../core/numbers/fixed";
import { addDays } from "../../../core/time/day";
import type { ShareEffect } from "../../actions/action";
import { isPriceWeighted } from "../../actions/treatment";
import { lastClose } from "../../pricing/last-close";
import { priceTermsOn } from "../../rules";
import type { DayInputs } from "./close";
import { adjustedDivisor } from "./divisor";
import { EditedHoldings } from "./edited-holdings";
import { divisorPlaces } from "./formula";
import { receive, scaled, type Change, type ChangeCause, type Dividend, type Holding, type Position } from "./holdings";
import { holdingsRulesOn } from "./rules";
import { holdingValue, marketValue, quotesOn, type Quotes } from "./valuation";

/** How an action adjusts the price at which the index values an asset, so that it does not move the level. */
export type Repricing = readonly [asset: string, adjusted: (price: Decimal, quotes: Quotes) => Decimal];

/** One share, as the morning's actions so far have left it. */
export interface ExPrice {
  /** Its theoretical price. */
  price: Decimal;
  /** What the index counts it at. That is more where a dividend is left out, taxed, or due at the close. */
  counted: Decimal;
}

/** A dividend that waits for the close, and what its change will say. */
export interface DueDividend extends Dividend {
  readonly cause: ChangeCause;
  readonly text: string;
}

/** An index's position through one morning. No step costs more for the number of assets held. */
export class Morning {
  readonly held: EditedHoldings;
  readonly changes: Change[] = [];
  readonly repricings: Repricing[] = [];
  /** By asset. */
  readonly dividends = new Map<string, DueDividend[]>();
  divisor: DecimalText;
  private readonly exPrices = new Map<string, ExPrice | undefined>();
  private readonly closing: Quotes;
  /** What the divisor has absorbed by the last change, and by now. */
  private absorbed: readonly [recorded: Fixed, now: Fixed] = [FIXED_ZERO, FIXED_ZERO];

  constructor(
    private readonly inputs: DayInputs,
    private readonly start: Position,
  ) {
    const { index, market, day } = inputs;
    this.held = new EditedHoldings(start.holdings);
    this.divisor = start.divisor;
    this.closing = quotesOn(market, addDays(day, -1), priceTermsOn(index, day));
  }

  /** Absent if the asset has no last close. */
  exPriceOf(asset: string): ExPrice | undefined {
    const { index, market, day } = this.inputs;
    return getOrAdd(this.exPrices, asset, () => {
      const last = lastClose(market, asset, addDays(day, -1), priceTermsOn(index, day));
      return last && { price: toDecimal(last.value), counted: toDecimal(last.value) };
    });
  }

  /** The index shares absorb an action: there are more of them, each counts for less, and the weight stays. */
  keepWeight(holding: Holding, factor: Decimal, counted?: Decimal): void {
    this.held.set({ ...holding, quantity: scaled(holding.quantity, factor) });
    this.repricings.push([holding.asset, (price) => price.dividedBy(factor)]);
    const ex = this.exPriceOf(holding.asset);
    if (ex) ex.counted = counted ?? ex.counted.dividedBy(factor);
  }

  /** The divisor absorbs an action: each share becomes `shares`, which count at `counted` each. */
  absorb(holding: Holding, counted: Decimal, shares?: Decimal): void {
    const { asset } = holding;
    const ex = this.exPriceOf(asset)!;
    const before = ex.counted;
    let after = holding;
    if (shares && isPriceWeighted(holdingsRulesOn(this.inputs.index, this.inputs.day))) {
      // The index still holds one share, so a dividend counts as that of one share after the action.
      const due = this.dividends.get(asset) ?? [];
      for (const [at, one] of due.entries())
        due[at] = { ...one, amount: new Decimal(one.amount).dividedBy(shares).toFixed() };
    } else if (shares) this.held.set((after = { ...holding, quantity: scaled(holding.quantity, shares) }));
    const value = (one: Holding, price: Decimal): Fixed =>
      holdingValue(one, { ...this.closing(asset), price: toFixedPoint(price) });
    this.absorbed = [this.absorbed[0], add(this.absorbed[1], subtract(value(after, counted), value(holding, before)))];
    this.repricings.push([asset, (price) => price.times(counted).dividedBy(before)]);
    ex.counted = counted;
  }

  /** A new line opens at zero, as its value is still in its parent's price. One that is held has a price to take out of it. */
  handOut(parent: Holding, { asset, ratio }: NonNullable<ShareEffect["line"]>): void {
    const line = this.held.get(asset);
    this.held.set(receive(line ? [line] : [], parent, asset, ratio)[0]!);
    const lessLine = (price: Decimal, quotes: Quotes): Decimal => {
      const value = toDecimal(quotes(asset).price)
        .times(toDecimal(quotes(asset).fx))
        .times(ratio);
      return price.isZero() ? price : Decimal.max(0, price.minus(value.dividedBy(toDecimal(quotes(parent.asset).fx))));
    };
    this.repricings.push(line ? [parent.asset, lessLine] : [asset, () => ZERO]);
  }

  /** Records what was done since the last change. Each divisor comes from last night's, so that it is rounded only once. */
  record(cause: ChangeCause, text: string): void {
    const { index, day } = this.inputs;
    const [divisorBefore, [recorded, now]] = [this.divisor, this.absorbed];
    let values: Pick<Change, "valueBefore" | "valueAfter"> | undefined;
    if (recorded !== now) {
      const first = marketValue(this.start.holdings, this.closing);
      const [before, after] = [add(first, recorded), add(first, now)];
      this.divisor = adjustedDivisor(
        this.start.divisor,
        first,
        after,
        divisorPlaces(holdingsRulesOn(index, day).formula),
      );
      values = { valueBefore: toDecimal(before).toFixed(), valueAfter: toDecimal(after).toFixed() };
      this.absorbed = [now, now];
    }
    this.changes.push(
      this.held.stamp({ cause, text, day, timing: "open", divisorBefore, divisor: this.divisor, ...values } as const),
    );
  }
}
