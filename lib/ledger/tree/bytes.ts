import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils.js";
import canonicalize from "canonicalize";

// All that a verifier needs runs in a browser too, so none of it uses Node's own crypto or Buffer.

export const toBase64 = (bytes: Uint8Array): string => btoa(String.fromCharCode(...bytes));

/** Only the one spelling that `toBase64` gives, so that no character of a signature can change unnoticed. */
export function fromBase64(text: string): Uint8Array | undefined {
  try {
    const bytes = Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
    return toBase64(bytes) === text ? bytes : undefined;
  } catch {
    return undefined;
  }
}

export const areEqual = (a: Uint8Array, b: Uint8Array): boolean =>
  a.length === b.length && a.every((byte, at) => byte === b[at]);

/** Plain JSON in its canonical form (RFC 8785). */
export const canonicalBytes = (json: unknown): Uint8Array => utf8ToBytes(canonicalize(json) ?? "");

export const digestOf = (json: unknown): string => bytesToHex(sha256(canonicalBytes(json)));
export const digestOfText = (text: string): string => bytesToHex(sha256(utf8ToBytes(text)));
