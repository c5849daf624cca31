import type { EventKind } from "../../engine/market/records";
import { lastWords } from "../../engine/market/sources";
import { differ } from "./disagreement";
import { figure, moved, shareInDoubt, sizeOf, type Doubt } from "./doubt";
import { numberIn, type Look } from "./look";
import { splitRatio, usualSize } from "./split-ratio";

// Factors, up or down. Digital assets do move by a third in a day, and small ones double.
const DIGITAL = { notable: 1.6, rare: 1.9, unlikely: 2.7 };
const LISTED = { notable: 1.3, rare: 1.4, unlikely: 1.8 };

const HANDS_OUT: readonly EventKind[] = ["fork", "spin_off", "rights"];

/** The day's move, with cash paid out put back. A fall is nothing to go by where something else was handed out. */
export function unexplainedMove({ price, events }: Look): number | undefined {
  if (!price) return undefined;
  const cash = events.reduce(
    (sum, { event, amount }) => sum + (event.endsWith("dividend") ? Number(amount ?? 0) : 0),
    0,
  );
  const move = price.ratio + cash / numberIn(price.before);
  return move < 1 && events.some(({ event }) => HANDS_OUT.includes(event)) ? undefined : move;
}

export function priceJump(look: Look): Doubt | undefined {
  const { asset, day, price } = look;
  const [move, { notable, rare, unlikely }] = [unexplainedMove(look), look.isListed ? LISTED : DIGITAL];
  if (!price || !move || sizeOf(move) < notable) return undefined;
  const [before, after] = [figure(price.before.value), figure(price.value.value)];
  // With no order between them, a later source may be a correction or a copy of an earlier, and so is no witness.
  const ranks = lastWords(look.rowsFor("price"), "price")
    .filter((row) => !differ("price", Number(row.price) / numberIn(price.value), look.isListed))
    .map(({ rank }) => rank);
  const isConfirmed = new Set(ranks).size > 1;
  const from = sizeOf(move) >= unlikely ? "material" : "dominant";
  const split = usualSize(move, 1.15);
  return {
    check: "price-jump",
    asset,
    day,
    seen: `${before} ${after}`,
    text: `The price of ${asset} ${moved(move)}, from ${before} on ${price.before.day} to ${after} on ${day}.${isConfirmed ? " A second source confirms it." : ""}`,
    source: look.sourceOf("price"),
    remedies: [
      { kind: "input", field: "price" },
      ...(split ? [{ kind: "split", ratio: splitRatio(split, move) } as const] : []),
    ],
    stake: sizeOf(move) >= rare && !isConfirmed ? { share: shareInDoubt(move), from } : undefined,
  };
}
