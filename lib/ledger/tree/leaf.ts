import { canonicalBytes } from "./bytes";
import { leafHash } from "./proofs";

/**
 * What the tree holds of a ledger entry. It names no person and has no free text, so that evidence can show it.
 * Its shape is fixed for ever: a change would undo every checkpoint that anyone has kept.
 */
export interface Leaf {
  /** From 1. Its position in the tree is one less. */
  readonly sequence: number;
  readonly at: string;
  readonly type: string;
  readonly subject: string;
  /** Absent where Plumbline acted by rule. */
  readonly role?: string;
  /** The root of what was published, or the hash of a methodology. */
  readonly commits?: string;
  readonly engine?: string;
  /** The hash of the whole entry under a secret salt, without which no leaf can be guessed from its hash. */
  readonly seal: string;
}

/** Of a leaf of the ledger, or of a statement. */
export const hashAsLeaf = (json: object): Uint8Array => leafHash(canonicalBytes(json));
