import { createHash } from "node:crypto";
import canonicalize from "canonicalize";
import type { Holding } from "../../engine/models/holdings/holdings";

const PIECE = 16;

interface Piece {
  readonly holdings: readonly Holding[];
  readonly text: Buffer;
}

const known = new WeakMap<readonly Holding[], string>();
let lastPieces: readonly Piece[] = [];

function pieceOf(all: readonly Holding[], place: number): Piece {
  const [from, last] = [place * PIECE, lastPieces[place]];
  const isSame =
    last?.holdings.length === Math.min(PIECE, all.length - from) &&
    last.holdings.every((holding, at) => holding === all[from + at]);
  if (isSame) return last;
  const holdings = all.slice(from, from + PIECE);
  return { holdings, text: Buffer.from(`${place > 0 ? "," : ""}${canonicalize(holdings)!.slice(1, -1)}`) };
}

/** `hashOf(holdings)`, made quick for a list that is much like the last one asked about, as after a dividend. */
export function hashOfHoldings(holdings: readonly Holding[]): string {
  let hash = known.get(holdings);
  if (hash) return hash;
  lastPieces = Array.from({ length: Math.ceil(holdings.length / PIECE) }, (_, place) => pieceOf(holdings, place));
  const opened = createHash("sha256").update("[");
  hash = lastPieces
    .reduce((all, { text }) => all.update(text), opened)
    .update("]")
    .digest("hex");
  known.set(holdings, hash);
  return hash;
}
