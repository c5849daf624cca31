import { bytesToHex } from "@noble/hashes/utils.js";
import { plural } from "../core/numbers/format";
import type { Queries } from "../platform/database/client";
import { entryHash, GENESIS } from "./chain";
import { leafOf, ledgerPages, predatesTree } from "./leaves";
import { originOf } from "./signing/checkpoints";
import { loadKeys } from "./signing/keys";
import { isSignedBy, parseCheckpoint, type Checkpoint, type VerifierKey } from "./signing/note";
import { areEqual } from "./tree/bytes";
import { hashAsLeaf } from "./tree/leaf";
import { MerkleTree } from "./tree/tree";

/** Tells of something that does not hold, and where. */
export type Report = (place: string, problem: string) => void;

/** A checkpoint that someone outside has kept. */
export interface KeptCheckpoint {
  readonly name: string;
  readonly checkpoint: Checkpoint;
}

const entries = (from: number, through: number): string =>
  from >= through ? `ledger entry ${through}` : `ledger entries ${from} to ${through}`;

/** Checks the chain and the stored leaves, and builds the tree anew from the entries themselves. */
async function checkEntries(db: Queries, report: Report): Promise<MerkleTree> {
  const [tree, hasNoTree] = [new MerkleTree(), await predatesTree(db)];
  let before = { sequence: 0, hash: GENESIS, isSound: true };
  for await (const page of ledgerPages(db)) {
    const where = { sequence: { gte: page[0]!.sequence, lte: page.at(-1)!.sequence } };
    const leaves = new Map((await db.ledgerLeaf.findMany({ where })).map((leaf) => [leaf.sequence, leaf]));
    for (const entry of page) {
      const { sequence, hash } = entry;
      const stored = leaves.get(sequence);
      const leaf = hashAsLeaf(leafOf(entry, stored?.salt ?? ""));
      const isNext = sequence === before.sequence + 1;
      if (!isNext) report(entries(before.sequence + 1, sequence - 1), "Missing.");
      const problem =
        (hash !== entryHash(entry) &&
          "Its content does not give its hash: it was edited, or moved from another place.") ||
        (stored && stored.hash !== bytesToHex(leaf) && "It is not the entry that the tree holds in this place.") ||
        (isNext &&
          before.isSound &&
          entry.previous !== before.hash &&
          "It does not follow from the entry before it.") ||
        (!stored && !hasNoTree && "It has no leaf in the tree.");
      if (problem) report(entries(sequence, sequence), problem);
      tree.append(leaf);
      before = { sequence, hash, isSound: !problem };
    }
  }
  const lastLeaf = (await db.ledgerLeaf.aggregate({ _max: { sequence: true } }))._max.sequence ?? 0;
  if (lastLeaf > before.sequence) report(entries(before.sequence + 1, lastLeaf), "Missing from the end of the ledger.");
  if (tree.size === 0) report("the ledger", "It is empty.");
  return tree;
}

/** Reports the first that the tree does not fit. What changed lies between it and the last one that it does. */
function checkRoots(tree: MerkleTree, signed: readonly KeptCheckpoint[], report: Report): void {
  let sound = 0;
  for (const { name, checkpoint } of signed.toSorted((a, b) => a.checkpoint.size - b.checkpoint.size)) {
    const { size, root } = checkpoint;
    if (size > tree.size) {
      return report(entries(sound + 1, size), `The ledger has ${tree.size} entries, fewer than ${name} signs.`);
    }
    if (!areEqual(root, tree.head(size).root)) {
      return report(entries(sound + 1, size), `The ledger was rewritten here: it does not give the root of ${name}.`);
    }
    sound = size;
  }
}

export async function checkLedger(db: Queries, kept: readonly KeptCheckpoint[], report: Report): Promise<string> {
  const tree = await checkEntries(db, report);
  if (tree.size === 0) return "";
  const keys: VerifierKey[] = (await loadKeys(db)).map(({ publicKey }) => ({ origin: originOf(tree), publicKey }));
  const own: KeptCheckpoint[] = [];
  for (const { size, note } of await db.signedCheckpoint.findMany({ orderBy: { size: "asc" } })) {
    const [name, checkpoint] = [`the stored checkpoint of ${size} entries`, parseCheckpoint(note)];
    const isSigned =
      checkpoint?.size === size && keys.some((key) => isSignedBy(checkpoint, { ...key, origin: checkpoint.origin }));
    if (isSigned) own.push({ name, checkpoint });
    else report(name, "It is not signed by a key that the ledger names.");
  }
  checkRoots(tree, own, report);

  const ours = kept.filter(({ name, checkpoint }) => {
    if (checkpoint.origin !== originOf(tree)) {
      report(
        name,
        `It is of the ledger ${checkpoint.origin}, and this is ${originOf(tree)}: another one, or one rebuilt from its first entry.`,
      );
      return false;
    }
    if (!keys.some((key) => isSignedBy(checkpoint, key))) {
      report(name, "It is not signed by a key that the ledger names: it was altered, or the ledger's keys were.");
    }
    return true;
  });
  checkRoots(tree, ours, report);
  const outside = kept.length > 0 ? `${kept.length} kept outside` : "none kept outside";
  return `${tree.size} entries, against ${plural(own.length, "stored checkpoint")} and ${outside}`;
}
