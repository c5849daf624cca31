import { closingPrice } from "../../engine/pricing/price";
import { excludes, ofKind } from "../../engine/overrides/override";
import { formatInstant, instantAt, isoInstant, type Instant } from "../../core/time/instant";
import type { TradeGap } from "../store/trade-gaps";
import type { DataQuery } from "./data-query";
import type { Look } from "./look";

const MINUTE_MS = 60_000;
// Nothing says that a file is complete. With a longer silence than this, a person must.
const LONGEST_SILENCE_MS = 5 * MINUTE_MS;
const UNREAD = " unread by ";

/** Whether trades from elsewhere, such as a file, run through a span. */
function isFilled({ market, asset }: Look, exchange: string, from: number, to: number): boolean {
  const trades = market.trades.between(asset, from * 1000, to * 1000).filter(({ tick }) => tick.exchange === exchange);
  const moments = [from, ...trades.map(({ at }) => at / 1000), to];
  return trades.length > 0 && moments.slice(1).every((moment, at) => moment - moments[at]! <= LONGEST_SILENCE_MS);
}

function queryOf({ exchange, asset, from, to }: TradeGap, { day }: Look, closesAt: Instant): DataQuery {
  const isUnread = to === Infinity;
  const what = isUnread
    ? `The feed of ${exchange} has not brought the ${asset} trades since ${formatInstant(from)}`
    : `${exchange} no longer lists the ${asset} trades from ${formatInstant(from)} to ${formatInstant(to)}`;
  const ways = isUnread ? "Wait for the feed, import them as a file, or pause the feed" : "Import them as a file";
  return {
    check: "trade-gap",
    asset,
    day,
    seen: isUnread ? exchange + UNREAD + isoInstant(closesAt) : `${exchange} from ${isoInstant(from)}`,
    text: `${what}, and the price of ${day} is made from them. ${ways}, or else accept the price without them.`,
    source: exchange,
    remedies: [
      { kind: "source", source: exchange },
      { kind: "input", field: "price" },
    ],
    // There is no telling what the missed trades were.
    stake: { share: 1, from: "significant" },
  };
}

/** A price from trades, some of which were missed. To the rules, that would look like an exchange that was silent. */
export function tradeGaps(look: Look): DataQuery[] {
  const { market, asset, day, gaps, terms } = look;
  const { close } = terms;
  const rule = close.pricing;
  if (gaps.length === 0 || rule.method === "daily" || rule.method === "otc" || look.isDecided("price")) return [];
  const closesAt = instantAt(day, close);
  const opensAt = closesAt - (rule.method === "vwap" ? rule.windowMinutes : rule.volumeHours * 60) * MINUTE_MS;
  const fellBack =
    rule.fallBack && (closingPrice(market, asset, rule, day, close, terms.rounding.price)?.fellBack ?? true);
  const counts = (exchange: string): boolean =>
    (fellBack || (rule.exchanges?.includes(exchange) ?? true)) &&
    !ofKind(market.overrides, "source").some((one) => excludes(one, exchange, asset, day));
  return gaps.flatMap((gap) => {
    const [from, to] = [Math.max(gap.from, opensAt), Math.min(gap.to, closesAt)];
    return from <= to && counts(gap.exchange) && !isFilled(look, gap.exchange, from, to)
      ? queryOf(gap, look, closesAt)
      : [];
  });
}

/** Whether a query is about trades that a feed had yet to bring, and that no feed owes now. */
export function isNoLongerMissing({ asset, seen }: DataQuery, unread: readonly TradeGap[]): boolean {
  const [exchange, closesAt] = seen.split(UNREAD);
  const isMissing = (gap: TradeGap): boolean =>
    gap.exchange === exchange && gap.asset === asset && gap.from <= Date.parse(closesAt!);
  return closesAt !== undefined && !unread.some(isMissing);
}
