import { inflateRawSync } from "node:zlib";
import { Refusal } from "../../core/errors";
import { counted, LIMITS } from "./limits";

// Only the directory is read here, so that zlib can unpack an entry and stop at once if it is larger than it claims.

const [END, END_64, ENTRY] = ["PK\x05\x06", "PK\x06\x06", "PK\x01\x02"];
const IN_EXTRA_FIELD = 0xffffffff;
const STORED = 0;

interface Entry {
  readonly method: number;
  readonly size: number;
  readonly packedSize: number;
  readonly offset: number;
}

export const damaged = (name: string): Refusal =>
  new Refusal("invalid-input", `${name} is damaged or cut off. Open it in a spreadsheet, and save it again.`);

export const unpacksTooLarge = (name: string): Refusal =>
  new Refusal(
    "invalid-input",
    `${name} unpacks to more than ${counted(LIMITS.workbookBytes / 1e6)} MB, the limit for a workbook. Save it as CSV.`,
  );

function readDirectory(bytes: Buffer): Map<string, Entry> {
  let at = bytes.readUInt32LE(bytes.lastIndexOf(END, -1, "latin1") + 16);
  if (at === IN_EXTRA_FIELD) at = Number(bytes.readBigUInt64LE(bytes.lastIndexOf(END_64, -1, "latin1") + 48));
  const entries = new Map<string, Entry>();
  while (bytes.toString("latin1", at, at + 4) === ENTRY) {
    const nameEnd = at + 46 + bytes.readUInt16LE(at + 28);
    const extraEnd = nameEnd + bytes.readUInt16LE(at + 30);
    let extra = nameEnd;
    while (extra < extraEnd && bytes.readUInt16LE(extra) !== 1) extra += 4 + bytes.readUInt16LE(extra + 2);
    let wide = extra - 4;
    const field = (offset: number): number => {
      const value = bytes.readUInt32LE(at + offset);
      return value === IN_EXTRA_FIELD ? Number(bytes.readBigUInt64LE((wide += 8))) : value;
    };
    const entry = { method: bytes.readUInt16LE(at + 10), size: field(24), packedSize: field(20), offset: field(42) };
    entries.set(
      bytes
        .toString("utf8", at + 46, nameEnd)
        .replaceAll("\\", "/")
        .toLowerCase(),
      entry,
    );
    at = extraEnd + bytes.readUInt16LE(at + 32);
  }
  return entries;
}

/** Opens an archive, and gives each entry by its path. */
export function openZip(name: string, bytes: Buffer): (path: string) => Buffer | undefined {
  const orDamaged = <Result>(work: () => Result): Result => {
    try {
      return work();
    } catch {
      throw damaged(name);
    }
  };
  const entries = orDamaged(() => readDirectory(bytes));
  if (entries.size === 0) throw damaged(name);
  if ([...entries.values()].reduce((total, { size }) => total + size, 0) > LIMITS.workbookBytes)
    throw unpacksTooLarge(name);

  return (path) => {
    const entry = entries.get(path.toLowerCase());
    if (!entry) return undefined;
    const { method, size, packedSize, offset } = entry;
    return orDamaged(() => {
      const start = offset + 30 + bytes.readUInt16LE(offset + 26) + bytes.readUInt16LE(offset + 28);
      const packed = bytes.subarray(start, start + packedSize);
      return method === STORED ? packed.subarray(0, size) : inflateRawSync(packed, { maxOutputLength: size + 1 });
    });
  };
}
