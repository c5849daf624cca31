import type { MarketEvent } from "../../engine/market/records";
import { Decimal } from "../../engine/numbers/decimal";
import { addDays } from "../../engine/time/day";
import { shareInDoubt, type Doubt } from "./doubt";
import { numberIn, type Look } from "./look";

// Under a week, because some funds do pay the same dividend every week.
const NEAR_DAYS = 6;

/** Units after for each one before. Vendors report one and the same issue as a split or as a stock dividend. */
function unitsOf({ event, ratio }: MarketEvent): Decimal | undefined {
  if (event === "split") return new Decimal(ratio!);
  return event === "stock_dividend" ? new Decimal(ratio!).plus(1) : undefined;
}

function termsOf(event: MarketEvent): string {
  const kind = event.event.replace("special_", "");
  return unitsOf(event)?.toFixed() ?? [kind, Number(event.ratio ?? 0), Number(event.amount ?? 0), event.other].join();
}

function shareOf(event: MarketEvent, { lastPrice }: Look): number {
  const units = unitsOf(event);
  if (units) return shareInDoubt(units.toNumber());
  if (event.event.endsWith("dividend")) return lastPrice ? Number(event.amount) / numberIn(lastPrice) : 0;
  return ["fork", "spin_off", "rights", "buyback"].includes(event.event) ? 1 : 0;
}

/** The same kind on the same date is refused when it arrives. This finds it under another date, or another name. */
export function duplicateEvent(look: Look): Doubt | undefined {
  const { market, asset, day } = look;
  const recent = market.eventsOf(asset, addDays(day, -NEAR_DAYS - 1), day);
  const twinOf = (event: MarketEvent): MarketEvent => recent.find((one) => termsOf(one) === termsOf(event))!;
  const event = recent.find((one) => one.date === day && twinOf(one) !== one);
  if (!event) return undefined;
  const named = ({ event: kind, date }: MarketEvent): string => `${kind.replace("_", " ")} of ${date}`;
  return {
    check: "duplicate-event",
    asset,
    day,
    seen: termsOf(event),
    text: `For ${asset}, the ${named(event)} has the same terms as the ${named(twinOf(event))}. If they are one event, it would be applied twice.`,
    remedies: [{ kind: "event", event: event.event, date: day }],
    stake: { share: shareOf(event, look), from: "significant" },
  };
}
