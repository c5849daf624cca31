import { randomBytes } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { Refusal } from "../../core/errors";
import { fromBase64, toBase64 } from "../tree/bytes";

const KEY_BYTES = 32;
const FILE = "signing-key";

/** The secret keys that this machine holds. The ledger says which of them may sign. */
export interface Keyring {
  /** Where they are, for a message. */
  readonly place: string;
  /** Read afresh each time, so that a running server takes up a rotation. */
  read(): Uint8Array[];
  /** Absent where the keys come from a setting, which only its owner can change. */
  readonly write?: (keys: readonly Uint8Array[]) => void;
}

export const newSecretKey = (): Uint8Array => new Uint8Array(randomBytes(KEY_BYTES));

function parseKeys(text: string, place: string): Uint8Array[] {
  return (text.match(/[^\s,]+/g) ?? []).map((encoded) => {
    const key = fromBase64(encoded);
    if (key?.length === KEY_BYTES) return key;
    throw new Refusal(
      "unavailable",
      `${place} must hold keys of 32 bytes in base64, such as "openssl rand -base64 32" prints.`,
    );
  });
}

export function keyringOf(home: string, setting?: string): Keyring {
  if (setting) return { place: "PLUMBLINE_SIGNING_KEY", read: () => parseKeys(setting, "PLUMBLINE_SIGNING_KEY") };
  const [file, place] = [path.join(home, FILE), `The file ${FILE} in PLUMBLINE_HOME`];
  return {
    place,
    read: () => (fs.existsSync(file) ? parseKeys(fs.readFileSync(file, "utf8"), place) : []),
    write(keys) {
      const draft = `${file}.${process.pid}`;
      fs.writeFileSync(draft, keys.map((key) => `${toBase64(key)}\n`).join(""), { mode: 0o600, flush: true });
      fs.renameSync(draft, file);
    },
  };
}
