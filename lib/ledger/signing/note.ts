import { ed25519 } from "@noble/curves/ed25519.js";
import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, concatBytes, utf8ToBytes } from "@noble/hashes/utils.js";
import { areEqual, fromBase64, toBase64 } from "../tree/bytes";
import { HASH_BYTES, type TreeHead } from "../tree/proofs";

// Checkpoints as in c2sp.org/tlog-checkpoint, signed as in c2sp.org/signed-note.

const ED25519 = Uint8Array.of(1);
const ID_BYTES = 4;
const NOTE = /^(([^\s+]+)\n([1-9]\d{0,14})\n(\S+)\n)\n((?:— [^\s+]+ \S+\n){1,32})$/;

/** A public key, under the name of the ledger that it signs. */
export interface VerifierKey {
  readonly origin: string;
  readonly publicKey: Uint8Array;
}

export interface Checkpoint extends TreeHead {
  readonly origin: string;
  /** What is signed. */
  readonly text: string;
  readonly signatures: readonly { readonly name: string; readonly bytes: Uint8Array }[];
}

export const publicKeyOf = (secretKey: Uint8Array): Uint8Array => ed25519.getPublicKey(secretKey);
export const fingerprintOf = (publicKey: Uint8Array): string => bytesToHex(sha256(publicKey));
export const sign = (text: string, secretKey: Uint8Array): Uint8Array => ed25519.sign(utf8ToBytes(text), secretKey);

export function isSignatureOf(signature: Uint8Array, text: string, publicKey: Uint8Array): boolean {
  try {
    // RFC 8032's strict rules, under which a signature has one spelling.
    return ed25519.verify(signature, utf8ToBytes(text), publicKey, { zip215: false });
  } catch {
    return false;
  }
}

const idOf = ({ origin, publicKey }: VerifierKey): Uint8Array =>
  sha256(concatBytes(utf8ToBytes(`${origin}\n`), ED25519, publicKey)).subarray(0, ID_BYTES);

export const formatKey = (key: VerifierKey): string =>
  [key.origin, bytesToHex(idOf(key)), toBase64(concatBytes(ED25519, key.publicKey))].join("+");

export function parseKey(text: string): VerifierKey | undefined {
  const [, origin = "", encoded = ""] = /^([^\s+]+)\+[0-9a-f]{8}\+(\S{44})$/.exec(text) ?? [];
  const publicKey = fromBase64(encoded)?.subarray(1);
  return publicKey && formatKey({ origin, publicKey }) === text ? { origin, publicKey } : undefined;
}

export function signCheckpoint(origin: string, { size, root }: TreeHead, secretKeys: readonly Uint8Array[]): string {
  const text = `${origin}\n${size}\n${toBase64(root)}\n`;
  const lines = secretKeys.map((secretKey) => {
    const id = idOf({ origin, publicKey: publicKeyOf(secretKey) });
    return `— ${origin} ${toBase64(concatBytes(id, sign(text, secretKey)))}\n`;
  });
  return `${text}\n${lines.join("")}`;
}

/** Reads a note. It says nothing until `isSignedBy` holds for a key that is trusted. */
export function parseCheckpoint(note: string): Checkpoint | undefined {
  const [, text, origin = "", size, encoded = "", lines = ""] = NOTE.exec(note) ?? [];
  const root = fromBase64(encoded);
  if (!text || root?.length !== HASH_BYTES) return undefined;
  const signatures = lines
    .trimEnd()
    .split("\n")
    .map((line) => line.split(" "))
    .map(([, name, signature]) => ({ name: name!, bytes: fromBase64(signature!) ?? new Uint8Array() }));
  return { origin, size: Number(size), root, text, signatures };
}

export function isSignedBy({ origin, text, signatures }: Checkpoint, key: VerifierKey): boolean {
  const id = idOf(key);
  const own = signatures.filter(({ name, bytes }) => name === key.origin && areEqual(bytes.subarray(0, ID_BYTES), id));
  const holds = ({ bytes }: (typeof own)[number]): boolean =>
    isSignatureOf(bytes.subarray(ID_BYTES), text, key.publicKey);
  return origin === key.origin && own.length > 0 && own.every(holds);
}
