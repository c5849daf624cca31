import { Refusal } from "../../core/errors";
import { lastClose, type CloseTerms } from "../pricing/last-close";
import { exchangeRate } from "../market/currencies";
import { inPriceCurrency } from "../market/event-amounts";
import type { Market } from "../market/market";
import type { CorporateAction } from "../market/records";
import { Decimal, type DecimalText } from "../../core/numbers/decimal";
import { toDecimal } from "../../core/numbers/fixed";
import { exitPriceOf, isTakeover } from "./terms";

/** What a takeover pays for each share: the cash, and the acquirer's stock at its close. */
function dealValue(market: Market, event: CorporateAction, terms: CloseTerms): Decimal {
  const { asset, date, other, ratio = "0", amount = "0" } = event;
  if (new Decimal(ratio).isZero()) return new Decimal(amount);
  const price = other === undefined ? undefined : lastClose(market, other, date, terms);
  const [from, to] = [market.asset(other ?? asset).currency, market.asset(asset).currency];
  const rate = exchangeRate(market, from, to, date);
  if (price && rate) return toDecimal(price.value).times(rate).times(ratio).plus(amount);
  const lacking = price ? `an exchange rate from ${from} to ${to}` : `a price of ${other ?? "the acquirer"}`;
  throw new Refusal(
    "invalid-input",
    `${asset} has no price on the day of its takeover, ${date}, and the deal's terms cannot be valued without ${lacking}.`,
  );
}

function exitPrice(market: Market, given: CorporateAction, terms: CloseTerms): DecimalText | undefined {
  if (!isTakeover(given)) return exitPriceOf(inPriceCurrency(market, given));
  if (lastClose(market, given.asset, given.date, terms)?.day === given.date) return undefined;
  const value = dealValue(market, inPriceCurrency(market, given), terms);
  return value.isZero() ? undefined : value.toDecimalPlaces(terms.rounding.price).toFixed();
}

/** By asset, the prices at which `deletions` take their constituents out, where that is not the market's. */
export function exitPricesOf(
  market: Market,
  deletions: readonly CorporateAction[],
  terms: CloseTerms,
): Record<string, DecimalText> {
  const prices = deletions
    // A price that people decided comes before a deal's terms.
    .filter((event) => exitPriceOf(event) || !deletions.some((one) => one.asset === event.asset && exitPriceOf(one)))
    .map((event) => [event.asset, exitPrice(market, event, terms)]);
  return Object.fromEntries(prices.filter(([, price]) => price !== undefined));
}
