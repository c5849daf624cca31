import { isFork, isSpinOff } from "../../engine/actions/terms";
import { carry } from "../../engine/market/carried-price";
import type { Observation } from "../../engine/market/series";
import type { Day } from "../../core/time/day";
import { sizeOf } from "./data-query";
import type { Look } from "./look";
import { numberIn } from "../../engine/actions/contradictions/price-move";

// Enough for a ratio, however small the price.
const PLACES = 30;

/** The factor by which the events after a day, through another, should change a price. None if they use it up. */
export function effectOfEvents(
  { market, asset }: Look,
  price: Observation,
  after: Day,
  through: Day,
): number | undefined {
  const left = carry(asset, { ...price, day: after }, { market, day: through, places: PLACES });
  return left && numberIn(left) / numberIn(price);
}

/** The price over its theoretical one. A fall is nothing to go by where something of unknown worth was handed out. */
export function unexplainedMove(look: Look): number | undefined {
  const { market, day, since, price, events } = look;
  if (!price || events.length === 0) return price?.ratio;
  const isUnvalued = events.some(
    (one) => isFork(one) || (isSpinOff(one) && !market.series(one.other!).last("price", day)),
  );
  const effect = isUnvalued ? undefined : effectOfEvents(look, price.before, since, day);
  if (!effect) return price.ratio < 1 ? undefined : price.ratio;
  const plain = numberIn(price.value) / numberIn(price.before);
  const move = plain / effect;
  // Someone has found that the event is true, whether or not the price shows it.
  return events.some(({ checked }) => checked) && sizeOf(plain) < sizeOf(move) ? plain : move;
}
