import { Refusal } from "../../core/errors";
import { evidenceSchema, FORMAT, MAX_EVIDENCE_BYTES, VERSION, type Evidence } from "./format";

/** UTF-8, or UTF-16 with its mark, as a Windows shell saves a download. */
export function decodeText(bytes: Uint8Array): string {
  const mark = ((bytes[0] ?? 0) << 8) | (bytes[1] ?? 0);
  return new TextDecoder(mark === 0xfffe ? "utf-16le" : mark === 0xfeff ? "utf-16be" : "utf-8").decode(bytes);
}

const [QUOTE, BACKSLASH, COLON] = [34, 92, 58];

function keysWritten(json: string): number {
  let [count, isInString] = [0, false];
  for (let at = 0; at < json.length; at++) {
    const code = json.charCodeAt(at);
    if (code === QUOTE) isInString = !isInString;
    else if (code === BACKSLASH) at++;
    else if (code === COLON && !isInString) count++;
  }
  return count;
}

function keysHeld(value: unknown): number {
  if (typeof value !== "object" || value === null) return 0;
  const members = Object.values(value);
  return members.reduce<number>((count, member) => count + keysHeld(member), Array.isArray(value) ? 0 : members.length);
}

export const tooLarge = (name: string): Refusal =>
  new Refusal("invalid-input", `${name} is larger than 256 MB, the limit for an evidence file.`);

/** Reads an evidence file, or refuses with one reason. */
export function readEvidence(bytes: Uint8Array, name: string): Evidence {
  const refuse = (why: string): Refusal => new Refusal("invalid-input", `${name} ${why}`);
  if (bytes.length > MAX_EVIDENCE_BYTES) throw tooLarge(name);
  const text = decodeText(bytes);
  if (!text.trim()) throw refuse("is empty.");
  let json: { format?: unknown; version?: unknown } | null;
  try {
    json = JSON.parse(text) as typeof json;
  } catch {
    throw refuse(
      text.includes(FORMAT)
        ? "is not valid JSON: it is cut short or damaged. Download it again."
        : "is not an evidence file: it is not JSON.",
    );
  }
  if (json?.format !== FORMAT) throw refuse(`is not an evidence file: its "format" is not "${FORMAT}".`);
  if (json.version !== VERSION) {
    throw refuse(`is not in version ${VERSION} of the format, the only one that this release of Plumbline reads.`);
  }
  const parsed = evidenceSchema.safeParse(json);
  if (!parsed.success) {
    const { path, message } = parsed.error.issues[0]!;
    throw refuse(
      `has been altered, or is damaged. At ${path.join(".") || "its top level"}: ${message.slice(0, 200)}. If a later release of Plumbline made it, verify it with that one.`,
    );
  }
  // Of two values under one key, JSON.parse keeps the last, and a person would read the first.
  if (keysWritten(text) !== keysHeld(parsed.data))
    throw refuse(
      "has been altered: a key is repeated, or was added. If a later release of Plumbline made it, verify it with that one.",
    );
  return parsed.data;
}
