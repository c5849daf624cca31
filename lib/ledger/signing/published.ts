import { Refusal } from "../../core/errors";
import { instantOf, type Instant } from "../../core/time/instant";
import { reading, type Context } from "../../platform/context";
import { fromBase64, toBase64 } from "../tree/bytes";
import { ledgerTree, originOf, signLedger } from "./checkpoints";
import type { Keyring } from "./keyring";
import { loadKeys, requireKey, type LedgerKey } from "./keys";
import { fingerprintOf, formatKey } from "./note";

// What anyone may read of the ledger: hashes, sizes and public keys.

export interface PublishedCheckpoint {
  readonly size: number;
  readonly root: string;
  readonly note: string;
  readonly fingerprint: string;
  readonly signedAt: Instant;
}

/** Newest first. */
export async function listCheckpoints(
  { db }: Context,
  { before, limit }: { before?: number; limit: number },
): Promise<PublishedCheckpoint[]> {
  const rows = await db.signedCheckpoint.findMany({
    where: { size: { lt: before } },
    orderBy: [{ size: "desc" }, { signedAt: "desc" }],
    take: limit,
  });
  return rows.map(({ size, note, key, signedAt }) => ({
    size,
    root: note.split("\n")[2] ?? "",
    note,
    fingerprint: fingerprintOf(fromBase64(key) ?? new Uint8Array()),
    signedAt: instantOf(signedAt),
  }));
}

/** The signed note of the ledger as it is now, or of an earlier size that was signed. */
export async function readCheckpoint(context: Context, keyring: Keyring, size?: number): Promise<string> {
  const { db } = context;
  if (size === undefined) return (await signLedger(await reading(context), [await requireKey(db, keyring)])).note;
  const found = await db.signedCheckpoint.findFirst({ where: { size }, orderBy: { signedAt: "asc" } });
  if (!found) throw new Refusal("not-found", `No checkpoint was signed at ${size} entries.`);
  return found.note;
}

export type PublishedKey = LedgerKey & { readonly verifierKey: string };

export async function listSigningKeys({ db }: Context): Promise<PublishedKey[]> {
  const origin = originOf(await ledgerTree(db));
  return (await loadKeys(db)).map((key) => ({ ...key, verifierKey: formatKey({ origin, publicKey: key.publicKey }) }));
}

/** The hashes which show that the ledger at one size begins with the ledger at another. */
export async function proveConsistency({ db }: Context, from: number, to: number): Promise<string[]> {
  const tree = await ledgerTree(db);
  if (from < 1 || from > to) throw new Refusal("invalid-input", "from must be at least 1, and no more than to.");
  if (to > tree.size) throw new Refusal("not-found", `The ledger has fewer than ${to} entries.`);
  return tree.consistencyPath(from, to).map(toBase64);
}
