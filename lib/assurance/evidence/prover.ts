import { LRUCache } from "lru-cache";
import { bytesToHex } from "@noble/hashes/utils.js";
import { Refusal } from "../../core/errors";
import type { Day } from "../../core/time/day";
import type { RunSeal } from "../../ledger/events/proof";
import { signedText, type Evidence, type Inclusion, type ProvenEntry } from "../verifier/format";
import { leafOf, SEALING_TYPES, type StoredEntry } from "../../ledger/leaves";
import { checkpointCovering, ledgerTree, originOf } from "../../ledger/signing/checkpoints";
import { formatKey, publicKeyOf, sign } from "../../ledger/signing/note";
import type { Scope } from "../../platform/context";
import type { Queries } from "../../platform/database/client";
import { hashOf } from "../../platform/hash";
import { loadRun, rootOf, treeOf } from "../../calculation/statements";
import type { MerkleTree } from "../../ledger/tree/tree";

export type Unsigned<File> = Omit<File, "checkpoint" | "key" | "signature">;

export const notSealed = (what: string): Refusal =>
  new Refusal("unavailable", `The ledger has no record of ${what}. Its administrator should run plumbline audit.`);

interface SealedRun {
  readonly tree: MerkleTree;
  /** By kind and day, such as "close 2021-03-31". */
  readonly positions: ReadonlyMap<string, number>;
}

// A back-filled history takes a moment to hash, and its root names it for ever.
const runs = new LRUCache<string, SealedRun>({ max: 100 });

async function sealedRun(db: Queries, ticker: string, seal: RunSeal): Promise<SealedRun> {
  const kept = runs.get(seal.root);
  if (kept) return kept;
  const rows = await loadRun(db, ticker, seal);
  const names = [
    ...rows.closes.map(({ day }) => `close ${day}`),
    ...rows.changes.map(({ day }) => `change ${day}`),
    ...rows.reviews.map(({ dates }) => `review ${dates.id}`),
  ];
  const run = { tree: treeOf(ticker, rows), positions: new Map(names.map((name, at) => [name, at])) };
  if (rootOf(run.tree) === seal.root) runs.set(seal.root, run);
  return run;
}

/** Collects the ledger entries that a file shows, and at the end proves them all against one checkpoint. */
export class Prover {
  private readonly shown: ProvenEntry[] = [];

  constructor(
    private readonly scope: Scope,
    private readonly secretKey: Uint8Array,
  ) {}

  async entry(row: StoredEntry): Promise<ProvenEntry> {
    const leaf = await this.scope.db.ledgerLeaf.findUnique({ where: { sequence: row.sequence } });
    if (!leaf) throw notSealed(`entry ${row.sequence} in its tree`);
    const proven = { ...leafOf(row, leaf.salt), path: [] };
    this.shown.push(proven);
    return proven;
  }

  /** For a close or a review that was published under a batch, on a day. */
  async statement(ticker: string, name: string, { batch, day }: { batch: number; day: Day }): Promise<Inclusion> {
    const { db } = this.scope;
    const [row] = await db.$queryRaw<(StoredEntry & { data: RunSeal })[]>`
      SELECT * FROM "LedgerEntry" WHERE subject = ${ticker} AND type = ANY(${SEALING_TYPES}::text[])
        AND data ->> 'batch' = ${String(batch)} AND ${day} BETWEEN data ->> 'first' AND data ->> 'last'
      ORDER BY sequence LIMIT 1`;
    const run = row && (await sealedRun(db, ticker, row.data));
    const position = run?.positions.get(name);
    if (!row || !run || position === undefined) throw notSealed(`the ${name} of ${ticker}`);
    const path = run.tree.inclusionPath(position).map(bytesToHex);
    return { position, size: run.tree.size, path, entry: await this.entry(row) };
  }

  async sign<File extends Evidence>(unsigned: Unsigned<File>): Promise<File> {
    const { scope, secretKey, shown } = this;
    const { size, note } = await checkpointCovering(
      scope,
      secretKey,
      Math.max(...shown.map(({ sequence }) => sequence)),
    );
    const tree = await ledgerTree(scope.db);
    if (size > tree.size) throw notSealed(`entries ${tree.size + 1} to ${size}`);
    for (const entry of shown) entry.path = tree.inclusionPath(entry.sequence - 1, size).map(bytesToHex);
    const key = formatKey({ origin: originOf(tree), publicKey: publicKeyOf(secretKey) });
    const signed = { ...unsigned, checkpoint: note, key };
    return { ...signed, signature: bytesToHex(sign(signedText(hashOf(signed)), secretKey)) } as File;
  }
}
