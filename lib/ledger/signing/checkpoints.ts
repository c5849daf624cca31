import { bytesToHex, hexToBytes } from "@noble/hashes/utils.js";
import { Refusal } from "../../core/errors";
import type { Scope } from "../../platform/context";
import type { Queries } from "../../platform/database/client";
import { areEqual, toBase64 } from "../tree/bytes";
import { MerkleTree } from "../tree/tree";
import { parseCheckpoint, publicKeyOf, signCheckpoint } from "./note";

const PAGE = 20_000;

/** A ledger is named after its first leaf, which is salted, so no two have one name. */
export const originOf = (tree: MerkleTree): string => `plumbline/${bytesToHex(tree.leaf(0)).slice(0, 24)}`;

const grown = new WeakMap<Queries, MerkleTree>();

/** The ledger's tree. A process reads each leaf once. */
export async function ledgerTree(db: Queries): Promise<MerkleTree> {
  const tree = grown.get(db) ?? new MerkleTree();
  grown.set(db, tree);
  for (;;) {
    const leaves = await db.$queryRaw<{ sequence: number; hash: string }[]>`
      SELECT sequence, hash FROM "LedgerLeaf" WHERE sequence > ${tree.size} ORDER BY sequence LIMIT ${PAGE}`;
    // Another request may have added some of them meanwhile.
    for (const { sequence, hash } of leaves) if (sequence === tree.size + 1) tree.append(hexToBytes(hash));
    if (tree.size === 0 || tree.size < (leaves.at(-1)?.sequence ?? 0)) {
      throw new Refusal("unavailable", `The ledger's tree lacks entry ${tree.size + 1}. Run plumbline audit.`);
    }
    if (leaves.length < PAGE) return tree;
  }
}

export interface SignedHead {
  readonly size: number;
  readonly note: string;
}

/**
 * The checkpoint of the ledger as it is now, under the first of the keys. It is signed if there is none yet, but
 * never over a tree that has lost what was signed before. It takes no lock: a signature depends only on the tree.
 */
export async function signLedger({ db, now }: Scope, secretKeys: readonly Uint8Array[]): Promise<SignedHead> {
  // Read first, so that the tree cannot be the older of the two.
  const last = await db.signedCheckpoint.findFirst({ orderBy: { size: "desc" } });
  const tree = await ledgerTree(db);
  const before = last && parseCheckpoint(last.note);
  if (last && !(before && before.size <= tree.size && areEqual(before.root, tree.head(before.size).root))) {
    throw new Refusal(
      "unavailable",
      `The ledger no longer follows from its checkpoint of ${last.size} entries, so nothing more is signed. Run plumbline audit.`,
    );
  }
  const [head, key] = [tree.head(), toBase64(publicKeyOf(secretKeys[0]!))];
  if (last?.size === head.size && last.key === key) return last;
  const signed = { size: head.size, note: signCheckpoint(originOf(tree), head, secretKeys) };
  await db.signedCheckpoint.createMany({ data: { ...signed, key, signedAt: new Date(now) }, skipDuplicates: true });
  return signed;
}

/** The first checkpoint under this key that covers an entry, so that the same evidence is the same file each time. */
export async function checkpointCovering(scope: Scope, secretKey: Uint8Array, sequence: number): Promise<SignedHead> {
  const where = { key: toBase64(publicKeyOf(secretKey)), size: { gte: sequence } };
  const found = await scope.db.signedCheckpoint.findFirst({ where, orderBy: { size: "asc" } });
  return found ?? signLedger(scope, [secretKey]);
}
