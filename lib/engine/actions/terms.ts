import { compareText } from "../../core/collections";
import { Refusal } from "../../core/errors";
import { ZERO, type Decimal, type DecimalText } from "../../core/numbers/decimal";
import { formatNumber } from "../../core/numbers/format";
import type { CorporateAction } from "../market/records";
import { TERM_NAMES, type Action, type ShareEffect } from "./action";
import { ACTIONS, type CorporateActionKind } from "./kinds";

// What the list of kinds says of one corporate action.

type OfKind = { readonly event: CorporateActionKind };

export const actionOf = ({ event }: OfKind): Action => ACTIONS[event];
export const kindInWords = (event: CorporateActionKind): string => ACTIONS[event].label.toLowerCase();

const isIn =
  (...categories: Action["category"][]) =>
  (event: OfKind): boolean =>
    categories.includes(actionOf(event).category);

export const isSplit = isIn("split");
export const isCash = isIn("cash");
export const isOffer = isIn("offer");
export const isSpinOff = isIn("spin-off");
export const isFork = isIn("fork");
/** It hands holders units of another asset. */
export const isDemerger = isIn("spin-off", "fork");
export const isTakeover = isIn("takeover");
export const isDeletion = isIn("deletion", "takeover");
export const hasNoEffect = isIn("none");
export const actsBeforeOpen = (event: OfKind): boolean => "order" in actionOf(event);

export function isOrdinaryDividend(event: OfKind): boolean {
  const action = actionOf(event);
  return action.category === "cash" && action.isOrdinary;
}

export function isAtMarket(event: OfKind): boolean {
  const action = actionOf(event);
  return action.category === "offer" && action.isAtMarket === true;
}

/** Of events that are in order of date, those that act before the open, in the order in which they act. */
export function inOrderOfEffect(events: readonly CorporateAction[]): CorporateAction[] {
  const place = (event: OfKind): number => (actionOf(event) as { order: number }).order;
  return events.filter(actsBeforeOpen).sort((a, b) => compareText(a.date, b.date) || place(a) - place(b));
}

/** What an event does before the open to one share at `price`. Its amount must be in the price's currency. */
export function effectOnShare(event: CorporateAction, price: Decimal): ShareEffect | undefined {
  const action = actionOf(event);
  return "effect" in action ? action.effect(event, price) : undefined;
}

/** Units after a split or a stock dividend, for each unit before. Any other event has none. */
export function unitsAfter(event: CorporateAction): Decimal | undefined {
  const action = actionOf(event);
  return action.category === "split" ? action.effect(event).shares : undefined;
}

/** A takeover's amount is its cash part, not a price. */
export const exitPriceOf = (event: CorporateAction): DecimalText | undefined =>
  isTakeover(event) ? undefined : event.amount;

/** The term by which two payments of this kind on one day add up, if they do. */
export const summedTerm = (event: OfKind): "ratio" | "amount" | undefined =>
  (["ratio", "amount"] as const).find((term) => actionOf(event).terms[term]?.addsUp);

/** What is wrong with an event's terms, if anything. */
export function faultInTerms(event: CorporateAction): string | undefined {
  const { terms } = actionOf(event);
  const required = TERM_NAMES.filter((term) => terms[term] && !terms[term].optional);
  const missing = required.find((term) => !event[term]);
  if (missing) return `a ${event.event} needs a value for ${missing}`;
  if (required.includes("ratio") && !ZERO.lessThan(event.ratio!))
    return `ratio is ${event.ratio}. It must be above zero`;
  const negative = (["ratio", "amount"] as const).find((term) => event[term]?.startsWith("-"));
  if (negative) return `${negative} is ${event[negative]}. It cannot be below zero`;
  if (event.successor && !isFork(event)) return "only a fork can have a successor";
  return event.other === event.asset ? `other is ${event.other}, the asset itself` : undefined;
}

export const shown = (price: Decimal): string => formatNumber(price.toSignificantDigits(12));

export function worthSomething(after: Decimal, before: Decimal, { asset, event }: CorporateAction): Decimal {
  if (after.greaterThan(0)) return after;
  throw new Refusal(
    "invalid-input",
    `The ${event} of ${asset} would leave its shares worth nothing, from a price of ${shown(before)}. Check its terms.`,
  );
}
