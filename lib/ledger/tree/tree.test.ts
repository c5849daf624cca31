import { readFileSync } from "node:fs";
import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils.js";
import { expect, it } from "vitest";
import { describeShared, sharedPath } from "../../testing/shared";
import { isConsistent, isIncluded, leafHash, nodeHash } from "./proofs";
import { MerkleTree } from "./tree";

/** The definition in RFC 6962, word for word. */
function rootByDefinition(leaves: Uint8Array[]): Uint8Array {
  if (leaves.length === 1) return leaves[0]!;
  let split = 1;
  while (split * 2 < leaves.length) split *= 2;
  return nodeHash(rootByDefinition(leaves.slice(0, split)), rootByDefinition(leaves.slice(split)));
}

it("gives the root, and proofs that hold only in their own place, for every size that a tree has had", () => {
  const leaves = Array.from({ length: 35 }, (_, at) => leafHash(utf8ToBytes(String(at))));
  const tree = new MerkleTree(leaves);
  for (let size = 1; size <= leaves.length; size++) {
    const head = tree.head(size);
    expect(bytesToHex(head.root)).toBe(bytesToHex(rootByDefinition(leaves.slice(0, size))));
    for (let at = 0; at < size; at++) {
      const [path, growth] = [tree.inclusionPath(at, size), tree.consistencyPath(at + 1, size)];
      const forged = { size: at + 1, root: leafHash(utf8ToBytes("forged")) };
      expect([
        isIncluded(leaves[at]!, at, head, path),
        isIncluded(leaves[at]!, at + 1, head, path),
        isConsistent(tree.head(at + 1), head, growth),
        isConsistent(forged, head, growth),
      ]).toEqual([true, false, true, false]);
    }
  }
});

describeShared("the RFC 6962 vectors", () => {
  const read = (name: string) => JSON.parse(readFileSync(sharedPath("merkle-vectors", name), "utf8"));
  const bytes = (text: string | null) => new Uint8Array(Buffer.from(text ?? "", "base64"));

  it("are all judged as they should be", () => {
    const judged: [desc: string, isAccepted: boolean, wantErr: boolean][] = [];
    for (const { leafHash, leafIdx, treeSize, root, proof, desc, wantErr } of read("inclusion.json")) {
      const head = { size: treeSize, root: bytes(root) };
      judged.push([desc, isIncluded(bytes(leafHash), leafIdx, head, (proof ?? []).map(bytes)), wantErr]);
    }
    for (const { size1, size2, root1, root2, proof, desc, wantErr } of read("consistency.json")) {
      const [older, newer] = [
        { size: size1, root: bytes(root1) },
        { size: size2, root: bytes(root2) },
      ];
      judged.push([desc, isConsistent(older, newer, (proof ?? []).map(bytes)), wantErr]);
    }
    expect(judged).toHaveLength(196);
    expect(judged.filter(([, isAccepted, wantErr]) => isAccepted === wantErr)).toEqual([]);
  });
});
