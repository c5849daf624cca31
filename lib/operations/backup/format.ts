import { createHash } from "node:crypto";
import { z } from "zod";

// Inside its encryption, which release 0.1.0 did not have, a backup is gzip around: a title line, a line of JSON that lists the tables, each table's rows in the text format
// of COPY, and a line with the SHA-256 of all that. Rows come in blocks, each after a line with its length in bytes.
// A length of 0 ends a table.

export const TITLE = "plumbline-backup";
export const VERSION = 1;
export const MAX_BLOCK_BYTES = 1 << 20;

export const manifestSchema = z.object({
  takenAt: z.iso.datetime(),
  kind: z.enum(["sandbox", "live"]),
  /** What a sandbox was made from. */
  fingerprint: z.string().nullable(),
  ledgerEntries: z.int(),
  migrations: z.array(z.object({ name: z.string(), checksum: z.string() })),
  tables: z.array(z.object({ name: z.string(), columns: z.array(z.string()) })),
  sequences: z.array(z.object({ name: z.string(), value: z.string() })),
  /** Tells whether a secret is the one that the installation had, and nothing else about it. */
  secretHash: z.string().optional(),
  keys: z.object({ secret: z.string(), signing: z.array(z.base64()) }).optional(),
});
export type Manifest = z.output<typeof manifestSchema>;
export type Table = Manifest["tables"][number];

export type Rows = AsyncIterable<Buffer>;

/** A backup's bytes, before they are compressed. */
export async function* encodeBackup(manifest: Manifest, rowsOf: (table: Table) => Rows): AsyncGenerator<Buffer> {
  const hash = createHash("sha256");
  const hashed = (bytes: Buffer): Buffer => (hash.update(bytes), bytes);
  const line = (text: string | number): Buffer => hashed(Buffer.from(`${text}\n`));
  yield line(`${TITLE} ${VERSION}`);
  yield line(JSON.stringify(manifest));
  for (const table of manifest.tables) {
    for await (const rows of rowsOf(table)) {
      for (let start = 0; start < rows.length; start += MAX_BLOCK_BYTES) {
        const block = rows.subarray(start, start + MAX_BLOCK_BYTES);
        yield line(block.length);
        yield hashed(block);
      }
    }
    yield line(0);
  }
  yield Buffer.from(`${hash.digest("hex")}\n`);
}
