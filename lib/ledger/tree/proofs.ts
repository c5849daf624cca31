import { sha256 } from "@noble/hashes/sha2.js";
import { areEqual } from "./bytes";

// RFC 6962, section 2.1. The two checks are the algorithms of its successor, RFC 9162, 2.1.3.2 and 2.1.4.2.

export const HASH_BYTES = 32;
const [LEAF, NODE] = [Uint8Array.of(0), Uint8Array.of(1)];

export const leafHash = (leaf: Uint8Array): Uint8Array => sha256.create().update(LEAF).update(leaf).digest();

export const nodeHash = (left: Uint8Array, right: Uint8Array): Uint8Array =>
  sha256.create().update(NODE).update(left).update(right).digest();

/** The first `size` leaves of a tree. */
export interface TreeHead {
  readonly size: number;
  readonly root: Uint8Array;
}

// Shifts would cut a position to 32 bits.
const half = (position: number): number => Math.floor(position / 2);
const isOdd = (position: number): boolean => position % 2 === 1;

/** For each step up from a node to the root, whether its sibling is on the left. */
function sides(position: number, last: number): boolean[] {
  const steps: boolean[] = [];
  for (; last > 0; position = half(position), last = half(last)) {
    // The last node of a level may have no sibling, and then moves up as it is.
    if (isOdd(position) || position < last) steps.push(isOdd(position));
  }
  return steps;
}

const isPosition = (value: number): boolean => Number.isSafeInteger(value) && value >= 0;
const areHashes = (hashes: readonly Uint8Array[]): boolean => hashes.every(({ length }) => length === HASH_BYTES);

/** The root that a path leads to from a leaf, if the path has the right shape for that position and size. */
export function rootFrom(
  leaf: Uint8Array,
  position: number,
  size: number,
  path: readonly Uint8Array[],
): Uint8Array | undefined {
  if (!isPosition(position) || !isPosition(size) || position >= size || !areHashes([leaf, ...path])) return undefined;
  const steps = sides(position, size - 1);
  if (steps.length !== path.length) return undefined;
  return path.reduce((hash, sibling, at) => (steps[at] ? nodeHash(sibling, hash) : nodeHash(hash, sibling)), leaf);
}

export function isIncluded(leaf: Uint8Array, position: number, head: TreeHead, path: readonly Uint8Array[]): boolean {
  const root = rootFrom(leaf, position, head.size, path);
  return root !== undefined && areEqual(root, head.root);
}

/** Whether the newer tree is the older one with leaves added. Nothing is proved about an empty tree. */
export function isConsistent(older: TreeHead, newer: TreeHead, path: readonly Uint8Array[]): boolean {
  if (!isPosition(older.size) || !isPosition(newer.size) || older.size === 0 || older.size > newer.size) return false;
  if (older.size === newer.size) return path.length === 0 && areEqual(older.root, newer.root);

  let [position, last] = [older.size - 1, newer.size - 1];
  while (isOdd(position)) [position, last] = [half(position), half(last)];
  // An older tree that is a whole subtree of the newer is its own starting point.
  const [start, ...siblings] = position === 0 ? [older.root, ...path] : path;
  const steps = sides(position, last);
  if (!start || steps.length !== siblings.length || !areHashes([start, ...siblings])) return false;
  let [before, after] = [start, start];
  for (const [at, sibling] of siblings.entries()) {
    if (steps[at]) before = nodeHash(sibling, before);
    after = steps[at] ? nodeHash(sibling, after) : nodeHash(after, sibling);
  }
  return areEqual(before, older.root) && areEqual(after, newer.root);
}
