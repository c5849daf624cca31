import type { Market } from "../../market/market";
import type { CorporateAction } from "../../market/records";
import { addDays, daysBetween } from "../../../core/time/day";
import { isCash, isDemerger, isOffer } from "../terms";
import { described, type Contradiction } from "./contradiction";
import { effectOf, priceMoveOf, surpriseOf, unitsOf, type PriceMove } from "./price-move";
import { WEEK } from "./splits";

/** Two sources round one amount differently. */
const ROUNDING = 0.02;
/** A smaller effect on the price is lost in a day's trading, unless the price happens to make just that move. */
const PLAIN_EFFECT = 0.03;

const isNear = (a: number, b: number): boolean => Math.abs(a - b) <= ROUNDING * Math.abs(a);

/** Vendors report one payment as a dividend or a special one, and one issue as a split or a stock dividend. */
export function areTwins(a: CorporateAction, b: CorporateAction): boolean {
  if (a === b || Math.abs(daysBetween(a.date, b.date)) > WEEK) return false;
  if (unitsOf(a) !== 1) return isNear(unitsOf(a) - 1, unitsOf(b) - 1);
  if (isCash(a)) return isCash(b) && isNear(Number(a.amount), Number(b.amount));
  if (a.event !== b.event) return false;
  if (isDemerger(a)) return a.other === b.other;
  return isOffer(a) && isNear(Number(a.amount), Number(b.amount));
}

const twinsOf = (market: Market, event: CorporateAction): CorporateAction[] =>
  market
    .eventsOf(event.asset, addDays(event.date, -WEEK - 1), addDays(event.date, WEEK))
    .filter((one) => areTwins(event, one));

/** What a move says of one of its events. */
function verdictOn(event: CorporateAction, move: PriceMove): "shown" | "absent" | "unclear" {
  const effect = effectOf(move, event);
  if (effect === 0) return "shown";
  // It is 0 where the price has made the event's move, and 1 where it has made none of it.
  const missing = -surpriseOf(move) / effect;
  if (Math.abs(effect) >= PLAIN_EFFECT) return missing < 0.5 ? "shown" : "absent";
  return Math.abs(missing) < 0.5 ? "shown" : Math.abs(missing - 1) < 0.25 ? "absent" : "unclear";
}

/** The first move that takes in an earlier event. */
function moveOver(event: CorporateAction, later: PriceMove): PriceMove | undefined {
  for (let day = event.date; day <= later.since; day = addDays(day, 1)) {
    const move = priceMoveOf({ ...later, day });
    if (move) return move;
  }
  return undefined;
}

/** The one of two like events that the price does not bear out, as far as this move tells. */
function spuriousOf(event: CorporateAction, twin: CorporateAction, move: PriceMove): CorporateAction | undefined {
  // Some funds do pay the same every week, so a full week apart only a large fall that is missing counts.
  const isWeekly = Math.abs(daysBetween(twin.date, event.date)) === WEEK;
  if (isWeekly && Math.abs(effectOf(move, event)) < PLAIN_EFFECT) return undefined;
  const own = verdictOn(event, move);
  if (twin.date > move.day) return own === "absent" ? event : undefined;
  if (own !== "shown") return event;
  const first = moveOver(twin, move);
  return first && verdictOn(twin, first) !== "shown" ? twin : undefined;
}

/** One distribution twice in a week, where the price does not plainly move twice. */
export function duplicateEvent(move: PriceMove): Contradiction | undefined {
  const { market, asset, day } = move;
  for (const one of move.events.toReversed()) {
    for (const twin of twinsOf(market, one)) {
      const event = !twin.checked && spuriousOf(one, twin, move);
      if (!event) continue;
      return {
        kind: "duplicate-event",
        asset,
        day,
        event,
        text: `The ${described(event)} looks the same as the ${described(event === one ? twin : one)}, and the price does not show them both. If they are one event, it would be applied twice: remove the one with the wrong date.`,
      };
    }
  }
  return undefined;
}
