import { createHash } from "node:crypto";
import path from "node:path";
import { loadIndices } from "../../calculation/indices";
import { noRecords } from "../../engine/market/kinds";
import { Market } from "../../engine/market/market";
import type { Day } from "../../core/time/day";
import { record } from "../../ledger/chain";
import { inReadingOrder } from "../../market/read/folder";
import type { InputFile } from "../../market/read/input";
import { Intake } from "../../market/read/intake";
import { setAside, unlessNeededBy } from "../../market/read/set-aside";
import type { Table } from "../../market/read/table";
import type { Warn } from "../../market/read/text-file";
import { loadKnown } from "../../market/store/load-known";
import type { SavedBatch } from "../../market/store/save-batch";
import type { Scope } from "../../platform/context";
import { toJson } from "../../platform/database/client";
import { takeIn, type ImportResult, type Recorder } from "./import-market";
import { reportCloses } from "../monitoring/closes";
import { concludeReading } from "./conclude-reading";
import { findDelayedCorrections, type DelayedCorrection } from "./delayed-corrections";
import { heldAmong, type HeldClose } from "./held-closes";
import { layoutOf, loadRemembered, openAsBefore, worthRemembering, type GivenFile } from "./remembered";
import type { ImportedFile } from "./terms";

const MOST_NOTES = 100;

interface Options {
  readonly source: string;
  /** Nobody named the source, so the name of the files' folder stands in. */
  readonly isFolderName?: boolean;
  readonly adopt?: boolean;
  readonly warn?: Warn;
  readonly onFile?: (file: InputFile) => void;
}

export interface FilesTaken extends ImportResult {
  /** Absent if nothing in the files was new. */
  readonly id?: string;
  readonly notes: readonly string[];
  readonly held: readonly HeldClose[];
  readonly delayed: readonly DelayedCorrection[];
}

function sha256Of(file: InputFile): string {
  const hash = createHash("sha256");
  for (const block of file.blocks()) hash.update(block);
  return hash.digest("hex");
}

/** Stores each file under its own name, and says how it was read. */
export async function storeFiles(
  scope: Scope,
  files: readonly GivenFile[],
  store: Recorder,
  { source, isFolderName, warn, onFile }: Options & { warn: Warn },
): Promise<{ read: ImportedFile[]; batches: number[]; lastDay?: Day }> {
  const { db } = scope;
  const [remembered, known] = [await loadRemembered(db, source), await loadKnown(scope)];
  const [intake, unlessNeeded] = [new Intake(known), unlessNeededBy(await loadIndices(db), warn)];
  const passOver = (error: unknown, { file, mapping: { kind }, isInFolder }: GivenFile, table?: Table): void => {
    if (!isInFolder || !kind) throw error;
    unlessNeeded(setAside(error, { kind, file: file.name, table }, intake.gathering));
    onFile?.(file);
  };
  const opened = inReadingOrder(
    files.flatMap((one) => {
      try {
        return { ...one, table: openAsBefore(one, remembered, known.assets, warn), saved: [] as SavedBatch[] };
      } catch (error) {
        passOver(error, one);
        return [];
      }
    }),
    ({ table }) => table.header.kind,
  );
  const isNew = !(await db.batch.findFirst({ where: { source } }));
  const keep = async (
    { file, saved }: (typeof opened)[number],
    ...[market, arrival]: Parameters<Recorder>
  ): Promise<void> => {
    const name = path.basename(file.name);
    const batch = await store(market, { file: isFolderName ? `${source}/${name}` : name, ...arrival });
    if (batch) saved.push(batch);
  };

  for (const one of [...opened]) {
    const records = noRecords();
    const blocks = intake.read(one, records);
    if (one.table.header.kind === "prices") await keep(one, new Market(new Map()), { streamed: { blocks, isNew } });
    else {
      try {
        while (!(await blocks.next()).done);
      } catch (error) {
        passOver(error, one, one.table);
        opened.splice(opened.indexOf(one), 1);
        continue;
      }
    }
    if (Object.values(records).some((rows) => rows.length > 0)) await keep(one, new Market(new Map(), records), {});
    onFile?.(one.file);
  }
  for await (const [one, prices] of intake.repeats(opened)) await keep(one, new Market(prices), {});
  await concludeReading(scope, intake, warn);

  const read = opened.map(({ file, table, saved }) => ({
    name: path.basename(file.name),
    sha256: sha256Of(file),
    kind: table.header.kind,
    asset: table.mapping.asset,
    layout: layoutOf(table),
    mapping: worthRemembering(table),
    rows: saved.reduce((total, { rows }) => total + rows, 0),
    records: saved.reduce((total, { records }) => total + records, 0),
  }));
  return { read, batches: opened.flatMap(({ saved }) => saved.map(({ batch }) => batch)), lastDay: intake.latest.day };
}

/** Imports files as one: a mistake in any of them leaves the caller's transaction to be rolled back. */
export async function takeFiles(scope: Scope, files: readonly GivenFile[], options: Options): Promise<FilesTaken> {
  const { db, now, actor } = scope;
  const { source, adopt } = options;
  const notes: string[] = [];
  const warn: Warn = (note) => {
    if (notes.length < MOST_NOTES) notes.push(note);
    options.warn?.(note);
  };
  let stored: Awaited<ReturnType<typeof storeFiles>> = { read: [], batches: [] };
  const taken = await takeIn(scope, { source, adopt }, async (store) => {
    stored = await storeFiles(scope, files, store, { ...options, warn });
  });
  const held = heldAmong(await reportCloses(scope), stored.lastDay);
  const result = { ...taken, held, delayed: await findDelayedCorrections(db) };
  if (!result.saved && result.drafts.length === 0) return { ...result, notes };

  const id = `IM-${String((await db.import.count()) + 1).padStart(6, "0")}`;
  const { read, batches } = stored;
  const outcome = toJson({ ...result, notes });
  await db.import.create({
    data: { id, source, importedAt: new Date(now), importedBy: actor?.id, batches, files: toJson(read), outcome },
  });
  await record(scope, "files.imported", id, { source, files: read.map(({ name, sha256 }) => ({ name, sha256 })) });
  return { ...result, id, notes };
}
