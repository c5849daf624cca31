import { constants, crc32, deflateRawSync } from "node:zlib";

// RFC 1952: the magic number, deflate, and no flags, time or system.
const GZIP_HEADER = Buffer.from([0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 255]);
const WINDOW_BYTES = 2 ** 15;
/** No UTF-8 has this byte, so nothing in a page is compressed as a repeat of it. */
const NOT_TEXT = 0xff;

/** The parts of a page between its nonces. */
export function partsAround(body: Buffer, nonce: string): Buffer[] {
  const parts: Buffer[] = [];
  let from = 0;
  for (let at; nonce && (at = body.indexOf(nonce, from)) >= 0; from = at + nonce.length) {
    parts.push(body.subarray(from, at));
  }
  return [...parts, body.subarray(from)];
}

export const joined = (parts: readonly Buffer[], between: Buffer): Buffer[] =>
  parts.flatMap((part, at) => (at > 0 ? [between, part] : [part]));

/** RFC 1951, 3.2.4. */
function storedBlock(bytes: Buffer): Buffer {
  const header = Buffer.alloc(5);
  header.writeUInt16LE(bytes.length, 1);
  header.writeUInt16LE(~bytes.length & 0xffff, 3);
  return Buffer.concat([header, bytes]);
}

/**
 * Compresses a page once, and then gives its gzip for any nonce of this length. Each part ends on a whole byte, and
 * the nonce stands between them uncompressed.
 */
export function zippedAround(parts: readonly Buffer[], nonceBytes: number): (nonce: Buffer) => Buffer {
  const masked = Buffer.concat(joined(parts, Buffer.alloc(nonceBytes, NOT_TEXT)));
  let start = 0;
  const deflated = parts.map((part, at) => {
    const before = start > 0 && !part.includes(NOT_TEXT);
    const dictionary = before ? masked.subarray(Math.max(0, start - WINDOW_BYTES), start) : undefined;
    start += part.length + nonceBytes;
    const finishFlush = at === parts.length - 1 ? constants.Z_FINISH : constants.Z_SYNC_FLUSH;
    // A copy, or each small part would hold on to a whole chunk of zlib's.
    return Buffer.from(deflateRawSync(part, { dictionary, finishFlush }));
  });
  const { length } = masked;
  return (nonce) => {
    const trailer = Buffer.alloc(8);
    trailer.writeUInt32LE(joined(parts, nonce).reduce((sum, part) => (part.length > 0 ? crc32(part, sum) : sum), 0));
    trailer.writeUInt32LE(length, 4);
    return Buffer.concat([GZIP_HEADER, ...joined(deflated, storedBlock(nonce)), trailer]);
  };
}
