import { sizeOf, type Peers } from "./data-query";
import type { Look } from "./look";
import { unexplainedMove } from "./unexplained-move";
import { repeatsOf } from "./stale-price";

// Of fewer, a wrong price could be the median.
const LEAST_PEERS = 3;
// Single prices do close unchanged. So many together do not.
const REPEATED = { share: 0.25, count: 4 };

export const NO_PEERS: Peers = { median: 1, areRepeated: false };

export function peersAmong(looks: readonly Look[]): Peers {
  const moves = looks.flatMap((look) => unexplainedMove(look) ?? []).sort((a, b) => a - b);
  const middle = [moves[Math.floor((moves.length - 1) / 2)]!, moves[Math.floor(moves.length / 2)]!];
  const repeated = looks.filter((look) => repeatsOf(look)?.wasLively).length;
  const isAll = repeated === moves.length && repeated > 1;
  return {
    // Of two in the middle the calmer, so that half a file of wrong prices stands out.
    median: moves.length < LEAST_PEERS ? 1 : middle.sort((a, b) => sizeOf(a) - sizeOf(b))[0]!,
    areRepeated: isAll || repeated >= Math.max(REPEATED.count, REPEATED.share * moves.length),
  };
}
