import { invariant } from "../../core/errors";
import { HASH_BYTES, nodeHash, type TreeHead } from "./proofs";

/** Hashes end to end, so that a million are not a million objects. */
class Level {
  length = 0;
  private bytes = new Uint8Array(HASH_BYTES);

  push(hash: Uint8Array): void {
    if (this.length * HASH_BYTES === this.bytes.length) {
      const grown = new Uint8Array(2 * this.bytes.length);
      grown.set(this.bytes);
      this.bytes = grown;
    }
    this.bytes.set(hash, this.length++ * HASH_BYTES);
  }

  at(position: number): Uint8Array {
    return this.bytes.subarray(position * HASH_BYTES, (position + 1) * HASH_BYTES);
  }
}

/** The height of the left subtree of a tree of two or more leaves. */
const leftHeight = (size: number): number => 31 - Math.clz32(size - 1);

/** A Merkle tree as in RFC 6962, which gives the root and the proofs of every size that it has had. */
export class MerkleTree {
  /** The roots of the whole subtrees of each height. */
  private readonly levels = [new Level()];

  constructor(leafHashes: Iterable<Uint8Array> = []) {
    for (const hash of leafHashes) this.append(hash);
  }

  get size(): number {
    return this.levels[0]!.length;
  }

  append(leafHash: Uint8Array): void {
    for (let height = 0, hash = leafHash; ; height++) {
      const level = (this.levels[height] ??= new Level());
      level.push(hash);
      if (level.length % 2 === 1) return;
      hash = nodeHash(level.at(level.length - 2), hash);
    }
  }

  leaf(position: number): Uint8Array {
    return this.levels[0]!.at(position);
  }

  head(size = this.size): TreeHead {
    this.require(1, size);
    return { size, root: this.rootOf(0, size) };
  }

  inclusionPath(position: number, size = this.size): Uint8Array[] {
    this.require(position + 1, size);
    return this.descend(position, size, (_, width) => width === 1).path;
  }

  consistencyPath(older: number, newer = this.size): Uint8Array[] {
    this.require(older, newer);
    const { path, start } = this.descend(older - 1, newer, (from, width) => from + width === older);
    return start === 0 ? path : [this.rootOf(start, older - start), ...path];
  }

  private require(least: number, size: number): void {
    invariant(least >= 1 && least <= size && size <= this.size, "a proof is of leaves that the tree has");
  }

  private rootOf(start: number, width: number): Uint8Array {
    if (width === 1) return this.leaf(start);
    const height = leftHeight(width);
    const left = 2 ** height;
    if (width === 2 * left) return this.levels[height + 1]!.at(start / width);
    return nodeHash(this.rootOf(start, left), this.rootOf(start + left, width - left));
  }

  /** Goes from the root towards a leaf until `isThere`, and gives the siblings that it passed, lowest first. */
  private descend(
    position: number,
    size: number,
    isThere: (start: number, width: number) => boolean,
  ): { path: Uint8Array[]; start: number } {
    const path: Uint8Array[] = [];
    let [start, width] = [0, size];
    while (!isThere(start, width)) {
      const left = 2 ** leftHeight(width);
      const goesLeft = position < start + left;
      path.unshift(goesLeft ? this.rootOf(start + left, width - left) : this.rootOf(start, left));
      [start, width] = goesLeft ? [start, left] : [start + left, width - left];
    }
    return { path, start };
  }
}
