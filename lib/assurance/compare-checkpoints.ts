import type { Check, Verdict } from "./verifier/verify";
import { fromBase64 } from "../ledger/tree/bytes";
import { isConsistent } from "../ledger/tree/proofs";
import { fingerprintOf, isSignedBy, type Checkpoint, type VerifierKey } from "../ledger/signing/note";
import type { Pin } from "../ledger/signing/pin";

export const PUBLISHED_KEY = "a key that this provider publishes";

interface Comparison {
  readonly kept: Checkpoint;
  readonly latest: Checkpoint;
  /** As the API gives it. */
  readonly proof: readonly string[];
  /** Those that the provider publishes. */
  readonly keys: readonly VerifierKey[];
  readonly pins: readonly Pin[];
}

/** Whether the ledger as it is now begins with the ledger as someone saw it. */
export function compareCheckpoints({ kept, latest, proof, keys, pins }: Comparison): Verdict {
  const signed = (name: string, checkpoint: Checkpoint, trusted: readonly VerifierKey[], whose: string): Check => {
    const key = trusted.find((one) => isSignedBy(checkpoint, one));
    const detail = key
      ? `It is of ${checkpoint.size} entries, and signed by the key ${fingerprintOf(key.publicKey)}.`
      : `It is not signed by ${whose}.`;
    return { name, holds: key !== undefined, detail };
  };
  const pinned = keys.filter((key) => pins.some((pin) => pin(key)));
  const path = proof.map((hash) => fromBase64(hash) ?? new Uint8Array());
  const follows = kept.origin === latest.origin && isConsistent(kept, latest, path);
  const why =
    kept.origin === latest.origin
      ? "The ledger no longer begins with the entries that yours signs. Keep both checkpoints: together they show it."
      : `Yours is of the ledger ${kept.origin}, and this one is ${latest.origin}.`;
  const checks = [
    signed("your checkpoint", kept, keys, PUBLISHED_KEY),
    pins.length > 0
      ? signed("the latest checkpoint", latest, pinned, "the key that you pinned")
      : signed("the latest checkpoint", latest, keys, PUBLISHED_KEY),
    { name: "consistency", holds: follows, detail: follows ? "Entries have only been added since." : why },
  ];
  const claim = `The first ${kept.size} entries of the ledger are unchanged.`;
  return { claim, holds: checks.every(({ holds }) => holds), checks };
}
