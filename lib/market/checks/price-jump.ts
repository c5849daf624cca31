import { isConfirmed } from "./disagreement";
import { figure, fractionAtRisk, moved, sizeOf, type DataQuery, type Peers } from "./data-query";
import type { Look } from "./look";
import { splitRatio, usualSize } from "./split-ratio";
import type { PriceThresholds } from "./thresholds";
import { unexplainedMove } from "./unexplained-move";

/** From what effect a move holds a close, if nothing confirms it. `apart` is the move over the median's. */
function stakeIn(move: number, apart: number, isSwept: boolean, limits: PriceThresholds): DataQuery["stake"] {
  if (sizeOf(move) >= limits.unlikely) return { share: fractionAtRisk(move), from: "significant" };
  if (isSwept || sizeOf(move) >= limits.jump) return { share: fractionAtRisk(move), from: "material" };
  return sizeOf(apart) >= (limits.apartFromMedian ?? Infinity)
    ? { share: fractionAtRisk(apart), from: "material" }
    : undefined;
}

export function priceJump(look: Look, peers: Peers): DataQuery | undefined {
  const { asset, day, price, priceThresholds: limits } = look;
  const move = unexplainedMove(look);
  if (!price || !move) return undefined;
  // Where a whole file may be wrong, its median is nothing to go by.
  const isFileSuspect = sizeOf(peers.median) >= limits.medianMove;
  const isSwept = isFileSuspect && sizeOf(move) >= limits.medianMove;
  const stake = stakeIn(move, isFileSuspect ? move : move / peers.median, isSwept, limits);
  if (!stake) return undefined;

  const [before, after] = [figure(price.before.value), figure(price.value.value)];
  const hasWitness = isConfirmed(look.rowsFor("price"), price, limits.sourcesApart, sizeOf(move) >= limits.unlikely);
  const isCompared = stake.from === "material" && peers.median !== 1;
  const split = usualSize(move, 1.15);
  return {
    check: "price-jump",
    asset,
    day,
    seen: `${before} ${after}`,
    text: `The price of ${asset} ${moved(move)}, from ${before} on ${price.before.day} to ${after} on ${price.value.day}.${isCompared ? ` The median constituent ${moved(peers.median)}.` : ""}${hasWitness ? " A second source confirms it." : ""}`,
    source: look.sourceOf("price"),
    remedies: [
      { kind: "input", field: "price" },
      ...(split ? [{ kind: "split", ratio: splitRatio(split, move) } as const] : []),
    ],
    factor: hasWitness ? undefined : sizeOf(move),
    stake: hasWitness ? undefined : stake,
    peers,
  };
}
