import { Refusal } from "../../core/errors";
import { isOrdinaryDividend } from "../../engine/actions/terms";
import { majorUnitOf, minorPlacesOf } from "../../engine/market/currencies";
import { inPriceCurrency } from "../../engine/market/event-amounts";
import type { Market } from "../../engine/market/market";
import type { CorporateAction } from "../../engine/market/records";
import { Decimal } from "../../core/numbers/decimal";
import { formatNumber, formatPercent } from "../../core/numbers/format";
import { addDays } from "../../core/time/day";

/** Shares of the last price. More than the first is rare for any ordinary dividend, and the second for a raised one. */
const [LARGE, NOTABLE] = ["0.1", "0.02"];
const RAISED_TIMES = 5;
// Pounds given for pence are a hundredth of the true amount.
const [CUT_TIMES, TINY] = [30, "0.001"];
const YEAR_DAYS = 400;
// Under a week, because some funds do pay every week.
export const NEAR_DAYS = 6;

/** Why an imported ordinary dividend is not taken on trust, if it is not. `names` has it among its asset's events. */
export function queryAboutDividend(
  event: CorporateAction,
  names: Market,
  price: Decimal | undefined,
): string | undefined {
  const { asset, date, checked } = event;
  if (checked) return undefined;
  const dividendsOf = (after: number, through: number): CorporateAction[] =>
    names.eventsOf(asset, addDays(date, after), addDays(date, through)).filter(isOrdinaryDividend);

  const twin = dividendsOf(-NEAR_DAYS - 1, NEAR_DAYS).find((one) => one.date !== date);
  if (twin) return `${asset} has another dividend on ${twin.date}, which may be the same one.`;
  // An asset with no price is in no index.
  if (!price) return undefined;

  let amount: string;
  try {
    amount = inPriceCurrency(names, event).amount!;
  } catch (error) {
    // The rate may be further on in this import. If it never comes, the close stops and names it.
    if (error instanceof Refusal) return undefined;
    throw error;
  }
  const share = new Decimal(amount).dividedBy(price);
  const size = `It is ${formatPercent(share, 1)} of the last price, ${formatNumber(price)}`;
  if (share.greaterThan(LARGE)) return `${size}.`;
  const last = dividendsOf(-YEAR_DAYS, -1).findLast(({ currency }) => currency === event.currency);
  if (last && new Decimal(event.amount!).times(CUT_TIMES).lessThan(last.amount!))
    return `It is under 1/${CUT_TIMES} of the dividend of ${last.date}, so it may be in another unit.`;
  const { currency } = names.asset(asset);
  if (!last && !event.currency && minorPlacesOf(currency) > 0 && share.lessThan(TINY))
    return `It is under ${formatPercent(TINY)} of the last price, so it may be in ${majorUnitOf(currency)} and not ${currency}.`;
  const isRaised = last && new Decimal(last.amount!).times(RAISED_TIMES).lessThan(event.amount!);
  return isRaised && share.greaterThan(NOTABLE)
    ? `${size}, and over ${RAISED_TIMES} times the dividend of ${last.date}.`
    : undefined;
}
