import { Refusal } from "../../core/errors";
import { writing, type Context, type Scope } from "../../platform/context";
import { findInstallation } from "../../platform/installation";
import { signLedger } from "./checkpoints";
import { newSecretKey, type Keyring } from "./keyring";
import { keyInUse, loadKeys, recordKey, standingOf, type LedgerKey } from "./keys";
import { fingerprintOf, publicKeyOf } from "./note";

// Whoever can call these holds the database and the key, so they ask for no account.

/** A key that the ledger has never seen. It is saved before the ledger names it, so a crash cannot lose it. */
function freshKey(keyring: Keyring, keys: readonly LedgerKey[]): Uint8Array {
  const held = keyring.read();
  const waiting = held.find((secretKey) => standingOf(secretKey, keys) === "new");
  if (waiting) return waiting;
  if (!keyring.write) {
    throw new Refusal(
      "conflict",
      `${keyring.place} holds no new key. Make one with "openssl rand -base64 32", add it after a comma on every machine, and try again.`,
    );
  }
  const made = newSecretKey();
  keyring.write([made, ...held]);
  return made;
}

/** Gives a ledger its first key. A live one that has a key never takes another unasked; a sandbox does. */
export async function ensureKey(scope: Scope, keyring: Keyring): Promise<void> {
  const keys = await loadKeys(scope.db);
  if (keyInUse(keyring, keys)) return;
  if (keys.length > 0 && (await findInstallation(scope.db))?.kind !== "sandbox") return;
  await recordKey(scope, "added", publicKeyOf(freshKey(keyring, keys)));
}

export interface Rotation {
  readonly fingerprint: string;
  readonly retired: readonly string[];
  /** The old key has signed, beside the new one, the checkpoint that covers the change. */
  readonly isHandedOver: boolean;
}

export async function rotateKey(context: Context, keyring: Keyring, { lost = false } = {}): Promise<Rotation> {
  const [next, rotation] = await writing(context, async (scope) => {
    const keys = await loadKeys(scope.db);
    const [old, inUse] = [keyInUse(keyring, keys), keys.filter(({ retiredBy }) => !retiredBy)];
    if (!old && inUse.length > 0 && !lost) {
      throw new Refusal(
        "conflict",
        `${keyring.place} does not hold the key in use, which should sign the change. Run this where that key is or, if it is gone, add --lost.`,
      );
    }
    const secretKey = freshKey(keyring, keys);
    const publicKey = publicKeyOf(secretKey);
    await recordKey(scope, "added", publicKey);
    for (const key of inUse) await recordKey(scope, "retired", key.publicKey);
    await signLedger(scope, old ? [secretKey, old] : [secretKey]);
    const retired = inUse.map(({ fingerprint }) => fingerprint);
    return [secretKey, { fingerprint: fingerprintOf(publicKey), retired, isHandedOver: old !== undefined }] as const;
  });
  keyring.write?.([next]);
  return rotation;
}
