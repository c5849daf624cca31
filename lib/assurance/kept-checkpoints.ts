import { Refusal } from "../core/errors";
import { decodeText } from "./verifier/read";
import { parseCheckpoint, type Checkpoint } from "../ledger/signing/note";

function noteIn(text: string): string {
  try {
    const { checkpoint, note } = JSON.parse(text) as Record<string, unknown>;
    return String(checkpoint ?? note);
  } catch {
    return text;
  }
}

/** Reads a checkpoint as someone saved it: a note, with any line ends, or an evidence file, which holds one. */
export function readKeptCheckpoint(bytes: Uint8Array, name: string): Checkpoint {
  const lines = noteIn(decodeText(bytes))
    .trim()
    .split(/\r\n?|\n/);
  const checkpoint = parseCheckpoint(lines.map((line) => `${line.trim()}\n`).join(""));
  if (checkpoint) return checkpoint;
  throw new Refusal(
    "invalid-input",
    `${name} is not a checkpoint. Give one as /api/v1/ledger/checkpoint serves it, or an evidence file.`,
  );
}
