import { compare } from "../../engine/numbers/fixed";
import { addDays } from "../../engine/time/day";
import { figure, type Doubt } from "./doubt";
import { LOOKBACK_DAYS, numberIn, type Look } from "./look";

const REPEATS = 4;
// Nearer than this to 1, a steady price is taken for a peg.
const PEG = 0.02;

/** A price that used to move, and has stopped. It is said once, when the run reaches its length. */
export function stalePrice(look: Look): Doubt | undefined {
  const { market, asset, day, price } = look;
  if (price?.ratio !== 1 || Math.abs(numberIn(price.value) - 1) < PEG) return undefined;
  const recent = market.series(asset).between("price", addDays(day, -LOOKBACK_DAYS), day);
  const run = recent.findIndex(({ value }) => compare(value, price.value.value) !== 0);
  if (run !== REPEATS) return undefined;
  const seen = figure(price.value.value);
  return {
    check: "stale-price",
    asset,
    day,
    seen,
    text: `${asset} has closed at exactly ${seen} ${REPEATS} times running, since ${recent[run - 1]!.day}. Its source may be repeating an old price.`,
    source: look.sourceOf("price"),
    remedies: [{ kind: "input", field: "price" }],
  };
}
