import { groupBy } from "../../core/collections";
import type { OtcQuote } from "../market/records";
import type { Timed } from "../market/tape";
import { compare, FIXED_ONE, parseFixed, type Fixed } from "../../core/numbers/fixed";
import { formatNumber, plural } from "../../core/numbers/format";
import { plain, weightedMean, type Contribution, type Disregarded, type PricingResult } from "./explanation";
import { HOUR, type Moment } from "./moment";
import type { OtcRule } from "./pricing-rule";

const mean = (values: readonly string[]): Fixed =>
  weightedMean(values.map((value) => ({ price: parseFixed(value), weight: FIXED_ONE })))!;

function faultIn({ bid, ask, unreadable }: OtcQuote): Pick<Disregarded, "reason" | "text"> | undefined {
  if (unreadable || !bid || !ask)
    return { reason: "unreadable", text: `The quote cannot be read: ${unreadable ?? "it lacks a bid or an ask"}.` };
  const [low, high] = [parseFixed(bid), parseFixed(ask)];
  const quote = (): string => `A quote of ${formatNumber(bid)} to ${formatNumber(ask)}`;
  if (low.digits <= 0n || high.digits <= 0n)
    return { reason: "not-positive", text: `${quote()} has a side that is not above zero.` };
  return compare(low, high) > 0 ? { reason: "crossed", text: `${quote()} bids more than it asks.` } : undefined;
}

/** The equal-weighted mean of each platform's latest midpoint. */
export function priceFromQuotes(
  quotes: readonly Timed<OtcQuote>[],
  rule: OtcRule,
  { at, freshFrom }: Moment,
): PricingResult {
  const byPlatform = groupBy(quotes, ({ tick }) => tick.platform);
  const contributions: Contribution[] = [];
  const disregarded: Disregarded[] = [];
  let isFresh = false;
  for (const source of rule.platforms ?? byPlatform.keys()) {
    const sound: Timed<OtcQuote>[] = [];
    for (const quote of byPlatform.get(source) ?? []) {
      if (quote.at <= at - rule.maxAgeHours * HOUR) continue;
      const fault = faultIn(quote.tick);
      if (fault) disregarded.push({ ...fault, source, time: quote.tick.time });
      else sound.push(quote);
    }
    const last = sound.at(-1);
    if (!last) {
      const text = `It has no quote that counts in the last ${plural(rule.maxAgeHours, "hour")}.`;
      disregarded.push({ reason: "silent", source, text });
      continue;
    }
    isFresh ||= last.at >= freshFrom;
    // Nothing says which of the quotes of one timestamp came last, so they count alike.
    const latest = sound.filter((quote) => quote.at === last.at).map(({ tick }) => tick);
    const [bids, asks] = [latest.map(({ bid }) => bid!), latest.map(({ ask }) => ask!)];
    const sides = { bid: plain(mean(bids)), ask: plain(mean(asks)) };
    contributions.push({ source, price: mean([...bids, ...asks]), weight: FIXED_ONE, time: last.tick.time, ...sides });
  }
  return isFresh
    ? { price: weightedMean(contributions), contributions, disregarded }
    : { contributions: [], disregarded };
}
