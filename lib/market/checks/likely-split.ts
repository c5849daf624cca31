import { figure, moved, fractionAtRisk, sizeOf, type DataQuery } from "./data-query";
import type { Look } from "./look";
import { unexplainedMove } from "./unexplained-move";
import { splitRatio, usualSize } from "./split-ratio";

const LEAST_MOVE = 1.3;
// How far the day's own trading may take the market cap.
const CAP_TOLERANCE = 1.2;
// A smaller step in the supply counts only if it is a usual ratio.
const LARGE_STEP = 1.9;

/** The ratio, if the supply moved against the price. */
function sizeBySupply(move: number, { supply }: Look): number | undefined {
  if (!supply || sizeOf(supply.ratio) < LEAST_MOVE || sizeOf(move * supply.ratio) > CAP_TOLERANCE) return undefined;
  return usualSize(supply.ratio, 1.01) ?? (sizeOf(supply.ratio) >= LARGE_STEP ? sizeOf(supply.ratio) : undefined);
}

/** The usual ratio that the price landed near, if trading rarely makes such a move. Coins do halve, and triple. */
function sizeByPrice(move: number, { isListed }: Look): number | undefined {
  const size = usualSize(move, isListed ? 1.08 : 1.005);
  return size && size >= (isListed ? 2 : move < 1 ? 3 : 10) ? size : undefined;
}

/** The price moves as it would in a split, and no event says so. */
export function likelySplit(look: Look): DataQuery | undefined {
  const { asset, day, price, supply } = look;
  const move = unexplainedMove(look);
  if (!price || !move || sizeOf(move) < LEAST_MOVE) return undefined;
  const bySupply = sizeBySupply(move, look);
  const size = bySupply ?? sizeByPrice(move, look);
  if (!size) return undefined;

  const [before, after] = [figure(price.before.value), figure(price.value.value)];
  const times = figure(size.toPrecision(6));
  const split = move < 1 ? `a split of ${times} for 1` : `a reverse split of 1 for ${times}`;
  return {
    check: "likely-split",
    asset,
    day,
    seen: `${before} ${after}`,
    text: `The price of ${asset} ${moved(move)}, from ${before} on ${price.before.day} to ${after} on ${day}${bySupply ? `, and its supply ${moved(supply!.ratio)}` : ""}. That looks like ${split}, and no corporate action says so.`,
    source: look.sourceOf("price"),
    remedies: [
      { kind: "split", ratio: splitRatio(size, move) },
      { kind: "input", field: "price" },
    ],
    factor: sizeOf(move),
    stake: { share: fractionAtRisk(move), from: "significant" },
  };
}
