import { createHash } from "node:crypto";
import { open } from "node:fs/promises";
import { pipeline, type Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { Refusal } from "../../core/errors";
import { requireOurMigrations } from "../../platform/database/migrate";
import { unreadable } from "../../platform/file-errors";
import { decrypted, ENCRYPTED_MARK } from "./encryption";
import { manifestSchema, MAX_BLOCK_BYTES, TITLE, VERSION, type Manifest, type Rows, type Table } from "./format";

export interface Backup {
  readonly file: string;
  /** Those that may open it. */
  readonly passphrases?: readonly string[];
}

const GZIP_MARK = 0x1f8b;
const NEWLINE = 10;

const damaged = (file: string, how: string): Refusal =>
  new Refusal("invalid-input", `${file} is damaged: ${how}. Nothing was restored. Use another copy.`);

/** Takes lines and blocks from a stream, and hashes what it has given. */
class Source {
  readonly hash = createHash("sha256");
  private readonly chunks: AsyncIterator<Buffer>;
  private held = Buffer.alloc(0);

  constructor(
    stream: Readable,
    private readonly file: string,
  ) {
    this.chunks = stream[Symbol.asyncIterator]();
  }

  private async readMore(): Promise<boolean> {
    const { done, value } = await this.chunks.next().catch((error: NodeJS.ErrnoException) => {
      if (error.syscall) throw unreadable(this.file, error);
      throw damaged(this.file, error.code === "Z_BUF_ERROR" ? "it is cut short" : "it cannot be unpacked");
    });
    if (!done) this.held = Buffer.concat([this.held, value]);
    return !done;
  }

  async block(length: number): Promise<Buffer> {
    while (this.held.length < length) if (!(await this.readMore())) throw damaged(this.file, "it is cut short");
    const block = this.held.subarray(0, length);
    this.held = this.held.subarray(length);
    this.hash.update(block);
    return block;
  }

  /** None at the end of the file, or where no line of ours could be so long. */
  async line(): Promise<string | undefined> {
    while (!this.held.includes(NEWLINE)) {
      if (this.held.length > MAX_BLOCK_BYTES || !(await this.readMore())) return undefined;
    }
    return (await this.block(this.held.indexOf(NEWLINE) + 1)).toString().slice(0, -1);
  }

  async isAtEnd(): Promise<boolean> {
    return this.held.length === 0 && !(await this.readMore());
  }
}

const gunzipped = (bytes: Readable): Readable => pipeline(bytes, createGunzip({ chunkSize: 1 << 16 }), () => {});

function locked(file: string, tried: number): Refusal {
  const why = tried === 0 ? "nothing here opens it" : "what is set here does not open it, or its start is damaged";
  return new Refusal(
    "forbidden",
    `${file} is encrypted, and ${why}. Set PLUMBLINE_BACKUP_PASSPHRASE as it was for the backup. If there was none, copy the installation's secrets.json into PLUMBLINE_HOME, or set PLUMBLINE_SECRET to its secret.`,
  );
}

/** Some browsers unpack what they download, which does an unencrypted backup no harm. */
async function unpacked({ file, passphrases = [] }: Backup): Promise<Readable> {
  const handle = await open(file);
  try {
    const { buffer } = await handle.read({ buffer: Buffer.alloc(ENCRYPTED_MARK.length), position: 0 });
    const bytes = handle.createReadStream({ start: 0 });
    if (buffer.toString() === ENCRYPTED_MARK)
      return gunzipped(
        await decrypted(bytes, passphrases).catch(() => Promise.reject(locked(file, passphrases.length))),
      );
    return buffer.readUInt16BE() === GZIP_MARK ? gunzipped(bytes) : bytes;
  } catch (error) {
    await handle.close();
    throw error;
  }
}

async function readManifest(source: Source, file: string): Promise<Manifest> {
  const [, version] = new RegExp(`^${TITLE} (\\d{1,6})\r?$`).exec((await source.line()) ?? "") ?? [];
  if (!version) throw new Refusal("invalid-input", `${file} is not a backup that plumbline backup wrote.`);
  if (Number(version) !== VERSION) {
    throw new Refusal(
      "conflict",
      `${file} is from a newer release: it is in format ${version}, and this release reads ${VERSION}. Use the release that made it, or a later one.`,
    );
  }
  const line = await source.line();
  try {
    return manifestSchema.parse(JSON.parse(line ?? ""));
  } catch {
    throw damaged(file, "its list of tables cannot be read");
  }
}

async function* rowsIn(source: Source, file: string, { name }: Table): Rows {
  for (let line = await source.line(); line !== "0"; line = await source.line()) {
    if (line === undefined) throw damaged(file, "it is cut short");
    if (!/^\d+$/.test(line) || Number(line) > MAX_BLOCK_BYTES) throw damaged(file, `its table ${name} cannot be read`);
    yield await source.block(Number(line));
  }
}

async function skip(_: Table, rows: Rows): Promise<void> {
  for await (const block of rows) void block;
}

/** Reads a backup to its end, and refuses one that is damaged or that this release cannot take. */
export async function readBackup(backup: Backup, onTable = skip): Promise<Manifest> {
  const { file } = backup;
  const stream = await unpacked(backup).catch((error: unknown) =>
    Promise.reject(error instanceof Refusal ? error : unreadable(file, error)),
  );
  try {
    const source = new Source(stream, file);
    const manifest = await readManifest(source, file);
    for (const table of manifest.tables) await onTable(table, rowsIn(source, file, table));
    const digest = source.hash.copy().digest("hex");
    if ((await source.line()) !== digest) throw damaged(file, "its content does not give its checksum");
    if (!(await source.isAtEnd())) throw damaged(file, "something follows its end");
    requireOurMigrations(manifest.migrations, "The backup");
    return manifest;
  } finally {
    stream.destroy();
  }
}
