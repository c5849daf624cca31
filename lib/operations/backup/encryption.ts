import { Readable } from "node:stream";
import type { ReadableStream as NodeStream } from "node:stream/web";
import { Decrypter, Encrypter } from "age-encryption";

// In the format of age, so that its own command opens a backup too.

export const ENCRYPTED_MARK = "age-encryption.org/";

const toWeb = (bytes: Readable): ReadableStream<Uint8Array> => Readable.toWeb(bytes) as ReadableStream<Uint8Array>;
const fromWeb = (bytes: ReadableStream<Uint8Array>): Readable => Readable.fromWeb(bytes as NodeStream);

export async function encrypted(bytes: Readable, passphrase: string): Promise<Readable> {
  const encrypter = new Encrypter();
  encrypter.setPassphrase(passphrase);
  return fromWeb(await encrypter.encrypt(toWeb(bytes)));
}

/** Rejects if none of the passphrases opens it. Damage further on fails the stream. */
export async function decrypted(bytes: Readable, passphrases: readonly string[]): Promise<Readable> {
  const decrypter = new Decrypter();
  for (const passphrase of passphrases) decrypter.addPassphrase(passphrase);
  return fromWeb(await decrypter.decrypt(toWeb(bytes)));
}
