import { compareText } from "../../core/collections";
import type { CorporateActionKind, CorporateAction } from "../market/records";
import { Decimal, ONE } from "../../core/numbers/decimal";

// Terms are per unit of the last close, so whatever changes the unit comes last.
const ORDER: readonly CorporateActionKind[] = [
  "dividend",
  "special_dividend",
  "buyback",
  "rights",
  "spin_off",
  "fork",
  "stock_dividend",
  "split",
];

export const actsBeforeOpen = ({ event }: CorporateAction): boolean => ORDER.includes(event);

/** Of events that are in order of date, those that act before the open, in the order in which they act. */
export function inOrderOfEffect(events: readonly CorporateAction[]): CorporateAction[] {
  const place = ({ event }: CorporateAction): number => ORDER.indexOf(event);
  return events.filter(actsBeforeOpen).sort((a, b) => compareText(a.date, b.date) || place(a) - place(b));
}

export const isOffer = ({ event }: CorporateAction): boolean => event === "rights" || event === "buyback";

/** It hands holders units of another asset. */
export const isDemerger = ({ event }: CorporateAction): boolean => event === "spin_off" || event === "fork";

/** Units after a split or a stock dividend, for each unit before. Any other event has none. */
export function unitsAfter({ event, ratio }: CorporateAction): Decimal | undefined {
  return event === "split" ? new Decimal(ratio!) : event === "stock_dividend" ? ONE.plus(ratio!) : undefined;
}

/**
 * What one share at `price` becomes through a rights issue or a buy-back: `units` that are together `worth` so much.
 * A holder takes up only an offer that is better than the market's price.
 */
export function offerTaken(
  { event, ratio, amount }: CorporateAction,
  price: Decimal,
): { units: Decimal; worth: Decimal } | undefined {
  const isRights = event === "rights";
  if (isRights ? price.lessThanOrEqualTo(amount!) : price.greaterThanOrEqualTo(amount!)) return undefined;
  const issued = new Decimal(ratio!).times(isRights ? 1 : -1);
  return { units: ONE.plus(issued), worth: price.plus(issued.times(amount!)) };
}
