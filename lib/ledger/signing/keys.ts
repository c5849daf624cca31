import { Refusal } from "../../core/errors";
import { instantOf, type Instant } from "../../core/time/instant";
import type { Scope } from "../../platform/context";
import { fromJson, type Queries } from "../../platform/database/client";
import { record } from "../chain";
import { fromBase64, toBase64 } from "../tree/bytes";
import type { Keyring } from "./keyring";
import { fingerprintOf, publicKeyOf } from "./note";

const SUBJECT = "signing-key";

/** A key that signs, or once signed, for this ledger. */
export interface LedgerKey {
  readonly publicKey: Uint8Array;
  readonly fingerprint: string;
  readonly addedAt: Instant;
  readonly retiredAt?: Instant;
  /** The number of the entry that retired it. */
  readonly retiredBy?: number;
}

/** Newest first. */
export async function loadKeys(db: Queries): Promise<LedgerKey[]> {
  const entries = await db.ledgerEntry.findMany({ where: { subject: SUBJECT }, orderBy: { sequence: "desc" } });
  const steps = entries.map(({ data, ...entry }) => ({ ...entry, ...fromJson<{ key: string }>(data) }));
  return steps
    .filter(({ type }) => type === "signing-key.added")
    .map(({ key, at }) => {
      const publicKey = fromBase64(key) ?? new Uint8Array();
      const end = steps.find((step) => step.type === "signing-key.retired" && step.key === key);
      return {
        publicKey,
        fingerprint: fingerprintOf(publicKey),
        addedAt: instantOf(at),
        retiredAt: end && instantOf(end.at),
        retiredBy: end?.sequence,
      };
    });
}

/** What the ledger knows of a secret key. */
export function standingOf(secretKey: Uint8Array, keys: readonly LedgerKey[]): "in use" | "retired" | "new" {
  const fingerprint = fingerprintOf(publicKeyOf(secretKey));
  const known = keys.find((key) => key.fingerprint === fingerprint);
  return !known ? "new" : known.retiredBy ? "retired" : "in use";
}

export function keyInUse(keyring: Keyring, keys: readonly LedgerKey[]): Uint8Array | undefined {
  return keyring.read().find((secretKey) => standingOf(secretKey, keys) === "in use");
}

export async function requireKey(db: Queries, keyring: Keyring): Promise<Uint8Array> {
  const secretKey = keyInUse(keyring, await loadKeys(db));
  if (secretKey) return secretKey;
  throw new Refusal(
    "unavailable",
    `${keyring.place} does not hold the key that signs this ledger, so this server can give no checkpoint and no evidence. Its administrator must restore the key or, if it is lost, run plumbline rotate-key --lost.`,
  );
}

export function recordKey(scope: Scope, step: "added" | "retired", publicKey: Uint8Array): Promise<void> {
  const data = { key: toBase64(publicKey), fingerprint: fingerprintOf(publicKey) };
  return record(scope, `signing-key.${step}`, SUBJECT, data);
}
