import { addDays } from "../../core/time/day";
import { isCash, isSplit } from "../../engine/actions/terms";
import { figure, fractionAtRisk, moved, sizeOf, type DataQuery, type Peers } from "./data-query";
import type { Look } from "./look";
import { numberIn } from "../../engine/actions/contradictions/price-move";
import { effectOfEvents, unexplainedMove } from "./unexplained-move";

// A smaller event is lost in a day's trading. The engine itself stops at a large one.
const LEAST_EFFECT = 1.05;
const DAYS_AHEAD = 5;
// How much of an event's effect a move may differ by, and still be taken for it.
const TOLERANCE = 1 / 3;

/** A listed price does not make the move of the day's event, or makes that of one which is dated a few days later. */
export function misdatedEvent(look: Look, peers: Peers): DataQuery | undefined {
  const { market, asset, day, price, since } = look;
  const move = look.isListed && market.hasEvents(asset) && unexplainedMove(look);
  if (!price || !move) return undefined;
  const apart = move / peers.median;
  for (const isAhead of [false, true]) {
    const [after, through, from] = isAhead ? [day, addDays(day, DAYS_AHEAD), price.value] : [since, day, price.before];
    const events = market.eventsOf(asset, after, through);
    if (!events[0] || events.some((one) => one.checked || !(isCash(one) || isSplit(one)))) continue;
    const effect = effectOfEvents(look, from, after, through);
    if (!effect || sizeOf(effect) < LEAST_EFFECT) continue;
    if (Math.abs(Math.log(apart) / Math.log(effect) - (isAhead ? 1 : -1)) > TOLERANCE) continue;
    const { event, date } = events[0];
    const [before, now] = [figure(price.before.value), figure(price.value.value)];
    const named = `its ${event.replace("_", " ")} of ${date}`;
    return {
      check: "misdated-event",
      asset,
      day,
      seen: `${before} ${now}`,
      text: isAhead
        ? `The price of ${asset} ${moved(numberIn(price.value) / numberIn(price.before))} on ${day}, as ${named} would make it. That corporate action's date may be wrong.`
        : `The price of ${asset} went from ${before} to ${now} on ${day}, which does not show ${named}. The corporate action's date or terms may be wrong.`,
      source: look.sourceOf("price"),
      remedies: [
        { kind: "event", event, date },
        { kind: "input", field: "price" },
      ],
      stake: { share: fractionAtRisk(isAhead ? effect : 1 / effect), from: "material" },
      peers,
    };
  }
  return undefined;
}
