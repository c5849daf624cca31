import { invariant, Refusal } from "../../../core/errors";
import { Decimal, ONE, ZERO } from "../../../core/numbers/decimal";
import { toDecimal } from "../../../core/numbers/fixed";
import { formatPercent } from "../../../core/numbers/format";
import { addDays } from "../../../core/time/day";
import type { Action, ShareEffect } from "../../actions/action";
import { admitsFork, pendingFork } from "../../actions/fork";
import type { ActionCause } from "../../actions/kinds";
import { actionOf, inOrderOfEffect, shown, worthSomething } from "../../actions/terms";
import { taxOn } from "../../actions/withholding";
import { inPriceCurrency } from "../../market/event-amounts";
import type { CorporateAction } from "../../market/records";
import { lastClose } from "../../pricing/last-close";
import type { Warning } from "../../review/reason";
import { priceTermsOn } from "../../rules";
import type { DayInputs } from "./close";
import { EditedHoldings } from "./edited-holdings";
import { receive, scaled, type Book, type Change, type Holding } from "./holdings";
import { holdingsRulesOn } from "./rules";
import type { Quotes } from "./valuation";

/** How an action adjusts the price at which the index values an asset, so that it does not move the level. */
type Repricing = readonly [asset: string, adjusted: (price: Decimal, quotes: Quotes) => Decimal];

export interface Opening {
  readonly book: Book;
  readonly changes: Change[];
  readonly warnings: Warning[];
  readonly repricings: readonly Repricing[];
}

/** Whether anything can happen to an index before the day's open. A day is only a level if nothing can. */
export const hasMorning = ({ market, day }: DayInputs): boolean => market.eventsOn(day).length > 0;

/** Applies the corporate actions whose ex-date is the day. None of them touches the divisor. */
export function beforeOpen(inputs: DayInputs, yesterday: Book): Opening {
  if (!hasMorning(inputs)) return { book: yesterday, changes: [], warnings: [], repricings: [] };
  const { index, market, day } = inputs;
  const [rules, terms] = [holdingsRulesOn(index, day), priceTermsOn(index, day)];
  const [changes, warnings, repricings]: [Change[], Warning[], Repricing[]] = [[], [], []];
  const held = new EditedHoldings(yesterday.holdings);
  let { forks } = yesterday;

  /** By asset: the theoretical price so far, and the last close less only the cash that the index has reinvested. */
  const exPrices = new Map<string, { price: Decimal; reinvestedAt: Decimal }>();
  const exPriceOf = ({ asset, event }: CorporateAction): { price: Decimal; reinvestedAt: Decimal } => {
    const last = lastClose(market, asset, addDays(day, -1), terms);
    if (last) return exPrices.get(asset) ?? { price: toDecimal(last.value), reinvestedAt: toDecimal(last.value) };
    throw new Refusal(
      "invalid-input",
      `${asset} has no price before its ${event.replace("_", " ")} of ${day}, so that cannot be applied. Give its last close.`,
    );
  };

  const multiply = (holding: Holding, factor: Decimal): void => {
    held.set({ ...holding, quantity: scaled(holding.quantity, factor) });
    repricings.push([holding.asset, (price) => price.dividedBy(factor)]);
  };

  /** A new line opens at zero, as its value is still in its parent's price. One that is held has a price to take out of it. */
  const handOut = (parent: Holding, { asset, ratio }: NonNullable<ShareEffect["line"]>): void => {
    const line = held.get(asset);
    held.set(receive(line ? [line] : [], parent, asset, ratio)[0]!);
    const lessLine = (price: Decimal, quotes: Quotes): Decimal => {
      const value = toDecimal(quotes(asset).price)
        .times(toDecimal(quotes(asset).fx))
        .times(ratio);
      return price.isZero() ? price : Decimal.max(0, price.minus(value.dividedBy(toDecimal(quotes(parent.asset).fx))));
    };
    repricings.push(line ? [parent.asset, lessLine] : [asset, () => ZERO]);
  };

  /** Gives the sentence for what it did, unless the index takes no part. */
  const apply = (
    action: Extract<Action, { order: number }>,
    given: CorporateAction,
    holding: Holding,
  ): string | undefined => {
    switch (action.category) {
      case "split":
        multiply(holding, action.effect(given).shares);
        return `${action.sentence(given)}.`;
      case "cash": {
        const tax = taxOn(given, { ...rules, returnType: index.returnType, market }, warnings);
        if (!tax && !lastClose(market, given.asset, addDays(day, -1), terms)) return undefined;
        const [before, event] = [exPriceOf(given), inPriceCurrency(market, given)];
        const { cash } = action.effect(event);
        const price = worthSomething(before.price.minus(cash), before.price, event);
        const reinvestedAt = tax ? before.reinvestedAt.minus(ONE.minus(tax).times(cash)) : before.reinvestedAt;
        exPrices.set(event.asset, { price, reinvestedAt });
        if (!tax) return undefined;
        multiply(holding, before.reinvestedAt.dividedBy(reinvestedAt));
        return `${action.sentence(event)}, reinvested ${tax.isZero() ? "in full" : `after ${formatPercent(tax)} tax`}: shares × ${shown(before.reinvestedAt)} / ${shown(reinvestedAt)}.`;
      }
      case "offer": {
        const [before, event] = [exPriceOf(given).price, inPriceCurrency(market, given)];
        const taken = action.effect(event, before);
        if (!taken) return undefined;
        const worth = worthSomething(before.minus(taken.cash), before, event);
        const price = worth.dividedBy(worthSomething(taken.shares, before, event));
        exPrices.set(event.asset, { price, reinvestedAt: price });
        multiply(holding, before.times(taken.shares).dividedBy(worth));
        return `${action.sentence(event)}: shares × ${shown(before)} / ${shown(price)}, the price before over the theoretical price after.`;
      }
      case "spin-off":
        handOut(holding, action.effect(given).line);
        return `${action.sentence(given)}. The index holds them until the next rebalance.`;
      case "fork":
        if (!admitsFork(rules.forks, given, { market, assume: rules.assume })) return undefined;
        forks = [...forks, ...pendingFork(rules.forks, held.all, given, market, day)];
        handOut(holding, action.effect(given).line);
        return `${action.sentence(given)}.`;
    }
  };

  const { divisor } = yesterday;
  for (const event of inOrderOfEffect(market.eventsOn(day))) {
    const [action, holding] = [actionOf(event), held.get(event.asset)];
    invariant("order" in action, "it acts before the open");
    const [cause, text] = [action.cause as ActionCause, holding && apply(action, event, holding)];
    if (text) changes.push(held.stamp({ cause, text, day, timing: "open", divisorBefore: divisor, divisor } as const));
  }
  return { book: { ...yesterday, holdings: held.all, forks }, changes, warnings, repricings };
}
