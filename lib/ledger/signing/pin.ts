import { bytesToHex } from "@noble/hashes/utils.js";
import { Refusal } from "../../core/errors";
import { fromBase64 } from "../tree/bytes";
import { fingerprintOf, parseKey, type VerifierKey } from "./note";

/** Says whether a key is the one that someone trusts. */
export type Pin = (key: VerifierKey) => boolean;

/** Reads a fingerprint, a verifier key, or a bare public key in hex or base64. */
export function parsePin(typed: string): Pin {
  const text = typed.trim();
  const whole = parseKey(text);
  if (whole) {
    return ({ origin, publicKey }) => origin === whole.origin && bytesToHex(publicKey) === bytesToHex(whole.publicKey);
  }
  const bare = text.length === 44 ? fromBase64(text) : undefined;
  const hex = bare ? bytesToHex(bare) : text.toLowerCase().replace(/^sha-?256:|[\s:]/g, "");
  if (!/^[0-9a-f]{64}$/.test(hex)) {
    throw new Refusal(
      "invalid-input",
      "The key must be a fingerprint of 64 hexadecimal digits, or a verifier key, as the provider's Proof page shows them.",
    );
  }
  return ({ publicKey }) => hex === fingerprintOf(publicKey) || hex === bytesToHex(publicKey);
}
