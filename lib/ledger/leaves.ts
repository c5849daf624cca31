import { randomBytes } from "node:crypto";
import { bytesToHex } from "@noble/hashes/utils.js";
import type { Queries } from "../platform/database/client";
import type { LedgerEntry } from "../platform/database/generated/client";
import { sha256 } from "../platform/hash";
import { hashAsLeaf, type Leaf } from "./tree/leaf";

const PAGE = 5000;

export type StoredEntry = Omit<LedgerEntry, "actor" | "data"> & Record<"actor" | "data", unknown>;

/** The types of entry whose `root` is that of a tree of statements. */
export const SEALING_TYPES = [
  "history.adopted",
  "closes.published",
  "closes.restated",
  "changes.published",
  "run.sealed",
  "review.sealed",
];

export function leafOf({ sequence, at, actor, type, subject, data, hash }: StoredEntry, salt: string): Leaf {
  const given = (data ?? {}) as Partial<Record<"root" | "hash" | "engine", string>>;
  const commitment = SEALING_TYPES.includes(type)
    ? { commits: given.root, engine: given.engine }
    : type === "methodology.recorded" && { commits: given.hash };
  const role = (actor as { role?: string } | null | undefined)?.role;
  return { sequence, at: at.toISOString(), type, subject, role, ...commitment, seal: sha256(salt + hash) };
}

export async function addLeaves(db: Queries, entries: readonly StoredEntry[]): Promise<void> {
  const data = entries.map((entry) => {
    const salt = randomBytes(32).toString("hex");
    return { sequence: entry.sequence, salt, hash: bytesToHex(hashAsLeaf(leafOf(entry, salt))) };
  });
  await db.ledgerLeaf.createMany({ data, skipDuplicates: true });
}

/** The whole ledger, a page at a time, in order. */
export async function* ledgerPages(db: Queries): AsyncGenerator<(StoredEntry & { previous: string })[]> {
  for (let after: number | undefined; ;) {
    const page = await db.ledgerEntry.findMany({
      where: { sequence: { gt: after } },
      orderBy: { sequence: "asc" },
      take: PAGE,
    });
    if (page.length === 0) return;
    yield page;
    after = page.at(-1)!.sequence;
  }
}

/** Whether the ledger was begun by a release that had no tree, and has yet to be given one. */
export async function predatesTree(db: Queries): Promise<boolean> {
  const where = { sequence: 1 };
  return (await db.ledgerLeaf.count({ where })) === 0 && (await db.signedCheckpoint.count({ take: 1 })) === 0;
}
