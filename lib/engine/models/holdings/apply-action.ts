import { getOrAdd } from "../../../core/collections";
import { Refusal } from "../../../core/errors";
import { ONE, sum, type Decimal } from "../../../core/numbers/decimal";
import { toDecimal } from "../../../core/numbers/fixed";
import { formatNumber, formatPercent } from "../../../core/numbers/format";
import type { Action } from "../../actions/action";
import { admitsFork } from "../../actions/fork";
import type { ActionCause } from "../../actions/kinds";
import { shown, worthSomething } from "../../actions/terms";
import { isPriceWeighted, keepsWeight, treatmentOf } from "../../actions/treatment";
import { taxOn } from "../../actions/withholding";
import { spunOffValue } from "../../market/carried-price";
import { inPriceCurrency } from "../../market/event-amounts";
import type { CorporateAction } from "../../market/records";
import type { Warning } from "../../review/reason";
import type { DayInputs } from "./close";
import type { Holding } from "./holdings";
import type { ExPrice, Morning } from "./morning";
import type { HoldingsRules } from "./rules";
import { unitsOf } from "./valuation";

// An action says what becomes of one share. Here the index's rules say what absorbs that.

interface Case extends DayInputs {
  readonly rules: HoldingsRules;
  readonly morning: Morning;
  readonly holding: Holding;
  readonly event: CorporateAction;
  readonly warnings: Warning[];
}

type Of<Category> = Action & { readonly category: Category };

/** Each gives the sentence for what it did, unless nothing changes before the open. */
export function applyAction(action: Extract<Action, { order: number }>, one: Case): string | undefined {
  switch (action.category) {
    case "split":
      return split(action, one);
    case "cash":
      return cash(action, one);
    case "offer":
      return offer(action, one);
    case "spin-off":
      return spinOff(action, one);
    case "fork":
      return fork(action, one);
  }
}

function exPriceIn({ morning, event: { asset, event, date } }: Case): ExPrice {
  const ex = morning.exPriceOf(asset);
  if (ex) return ex;
  throw new Refusal(
    "invalid-input",
    `${asset} has no price before its ${event.replace("_", " ")} of ${date}, so that cannot be applied. Give its last close.`,
  );
}

/** The divisor absorbs the action, which leaves each share counted at `price`. */
function throughDivisor(one: Case, price: Decimal, shares?: Decimal): string {
  const { counted } = exPriceIn(one);
  one.morning.absorb(one.holding, worthSomething(price, counted, one.event), shares);
  const held = shares && !isPriceWeighted(one.rules) ? `shares × ${shown(shares)}, ` : "";
  const priced = price.equals(counted) ? "the price stays" : `the price goes from ${shown(counted)} to ${shown(price)}`;
  return `: ${held}${priced}, and the divisor adjusts.`;
}

/** So much of a share's price leaves it, and buys more of the same stock. */
function reinvestInStock(one: Case, amount: Decimal): string {
  const { counted } = exPriceIn(one);
  // Cash that is due at the close has left the price too.
  const before = counted.minus(sum(one.morning.dividends.get(one.event.asset)?.map((due) => due.amount) ?? []));
  const after = before.minus(amount);
  one.morning.keepWeight(one.holding, before.dividedBy(after), before.equals(counted) ? after : undefined);
  return `: shares × ${shown(before)} / ${shown(after)}.`;
}

function split(action: Of<"split">, one: Case): string {
  const { morning, holding, event } = one;
  const [{ shares }, ex] = [action.effect(event), morning.exPriceOf(event.asset)];
  if (ex) ex.price = ex.price.dividedBy(shares);
  if (isPriceWeighted(one.rules))
    return action.sentence(event) + throughDivisor(one, exPriceIn(one).counted.dividedBy(shares), shares);
  morning.keepWeight(holding, shares);
  return `${action.sentence(event)}.`;
}

function cash(action: Of<"cash">, one: Case): string | undefined {
  const { index, market, rules, morning, holding, event: given } = one;
  const treatment = treatmentOf(rules);
  const into = action.isOrdinary ? treatment.reinvest : keepsWeight(treatment, given.event) ? "payer" : "open";
  const { assume, corporateActions } = rules;
  const tax = taxOn(
    given,
    { market, assume, corporateActions, returnType: index.returnType, staysInStock: into === "payer" },
    one.warnings,
  );
  if (!tax && !morning.exPriceOf(given.asset)) return undefined;
  const [ex, event] = [exPriceIn(one), inPriceCurrency(market, given)];
  const paid = action.effect(event).cash;
  ex.price = worthSomething(ex.price.minus(paid), ex.price, event);
  if (!tax) return undefined;

  const net = ONE.minus(tax).times(paid);
  const text = `${action.sentence(event)}, reinvested ${tax.isZero() ? "in full" : `after ${formatPercent(tax)} tax`}`;
  if (into === "payer") return text + reinvestInStock(one, net);
  if (into === "open") return `${text} in the whole index${throughDivisor(one, ex.counted.minus(net))}`;
  getOrAdd(morning.dividends, event.asset, () => []).push({
    asset: event.asset,
    units: toDecimal(unitsOf(holding)).toFixed(),
    amount: net.toFixed(),
    cause: action.cause as ActionCause,
    text: `${text} in the whole index at the close, and the divisor adjusts.`,
  });
  return undefined;
}

function offer(action: Of<"offer">, one: Case): string | undefined {
  const { market, rules, morning, holding } = one;
  const isKept = keepsWeight(treatmentOf(rules), one.event.event);
  if (action.isAtMarket && (isKept || isPriceWeighted(rules))) return undefined;
  const [ex, event] = [exPriceIn(one), inPriceCurrency(market, one.event)];
  const before = isKept ? ex.price : ex.counted;
  const taken = action.effect(event, before);
  if (!taken) return undefined;
  const worth = worthSomething(before.minus(taken.cash), before, event);
  const price = action.isAtMarket ? before : worth.dividedBy(worthSomething(taken.shares, before, event));
  ex.price = isKept ? price : ex.price.minus(taken.cash).dividedBy(taken.shares);
  if (!isKept) return action.sentence(event) + throughDivisor(one, price, taken.shares);
  morning.keepWeight(holding, before.times(taken.shares).dividedBy(worth));
  return `${action.sentence(event)}: shares × ${shown(before)} / ${shown(price)}, the price before over the theoretical price after.`;
}

function spinOff(action: Of<"spin-off">, one: Case): string {
  const { market, day, rules, morning, holding, event } = one;
  const [treatment, { line }] = [treatmentOf(rules), action.effect(event)];
  if (treatment.spinOff !== "price") {
    const isDropped = treatment.spinOff === "drop" && !morning.held.get(line.asset);
    morning.handOut(holding, line);
    return `${action.sentence(event)}. The index holds them until ${isDropped ? "the first close at which they have a price" : "the next rebalance"}.`;
  }
  const value = spunOffValue(event, { market, day, places: rules.formula.rounding.price });
  if (!value) {
    throw new Refusal(
      "invalid-input",
      `The spin-off of ${line.asset} from ${event.asset} cannot be valued: it has no amount, and ${line.asset} has no price before ${day}. Give the value spun off for each share of ${event.asset} as its amount.`,
    );
  }
  const ex = exPriceIn(one);
  const before = ex.price;
  ex.price = worthSomething(before.minus(value), before, event);
  const text = `${action.sentence(event)}, worth ${formatNumber(value)}, which the index does not hold`;
  if (!keepsWeight(treatment, event.event)) return text + throughDivisor(one, ex.counted.minus(value));
  morning.keepWeight(holding, before.dividedBy(ex.price));
  return `${text}: shares × ${shown(before)} / ${shown(ex.price)}.`;
}

function fork(action: Of<"fork">, { market, rules, morning, holding, event }: Case): string | undefined {
  if (!admitsFork(rules.forks, event, { market, assume: rules.assume })) return undefined;
  if (isPriceWeighted(rules)) {
    throw new Refusal(
      "invalid-input",
      `${event.asset} migrates to ${event.other}, which a price-weighted index cannot follow. Delete ${event.asset} before ${event.date}.`,
    );
  }
  morning.handOut(holding, action.effect(event).line);
  return `${action.sentence(event)}.`;
}
