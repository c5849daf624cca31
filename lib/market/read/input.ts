import { closeSync, openSync, readSync, statSync } from "node:fs";
import { Refusal } from "../../core/errors";
import { unreadable } from "../../platform/file-errors";

export const BLOCK_BYTES = 2 ** 17;

/** A file on disk or an upload. It can be read any number of times, a block at a time. */
export interface InputFile {
  readonly name: string;
  readonly size: number;
  blocks(): Generator<Buffer>;
}

function orRefuse<Result>(name: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw unreadable(name, error);
  }
}

export function fileOf(name: string, bytes: Uint8Array): InputFile {
  const whole = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  return {
    name,
    size: whole.length,
    *blocks() {
      for (let at = 0; at < whole.length; at += BLOCK_BYTES) yield whole.subarray(at, at + BLOCK_BYTES);
    },
  };
}

function readBlock(name: string, at: number): Buffer {
  // The file is open for one block only, because a reader may stop at any block.
  const handle = openSync(name, "r");
  try {
    const block = Buffer.allocUnsafe(BLOCK_BYTES);
    return block.subarray(0, readSync(handle, block, 0, BLOCK_BYTES, at));
  } finally {
    closeSync(handle);
  }
}

export function fileAt(name: string): InputFile {
  const stats = orRefuse(name, () => statSync(name));
  if (!stats.isFile()) {
    const cause = stats.isDirectory() ? "it is a folder" : "it is a pipe or a device. Save it as a file";
    throw new Refusal("invalid-input", `${name} cannot be read: ${cause}.`);
  }
  return {
    name,
    size: stats.size,
    *blocks() {
      for (let at = 0; at < stats.size;) {
        const block = orRefuse(name, () => readBlock(name, at));
        if (block.length === 0 || statSync(name, { throwIfNoEntry: false })?.mtimeMs !== stats.mtimeMs)
          throw new Refusal("conflict", `${name} changed while it was being read.`);
        at += block.length;
        yield block;
      }
    },
  };
}
