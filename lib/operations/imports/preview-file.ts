import { Refusal } from "../../core/errors";
import { earlier, later, type Day } from "../../core/time/day";
import { utcDay } from "../../core/time/instant";
import { FILE_KINDS, noRecords, type FileKind } from "../../engine/market/kinds";
import { folderColumns, folderRows, priceRow, type FolderRow } from "../../market/read/folder-rows";
import type { Known } from "../../market/read/gathering";
import { Intake } from "../../market/read/intake";
import { mergeMappings, type Mapping } from "../../market/read/mapping";
import { columnKeys } from "../../market/read/sheet";
import { BadRows, Unsettled, type BadRow, type Question } from "../../market/read/problems";
import type { Table } from "../../market/read/table";
import { fieldsOf } from "../../market/read/words";
import { loadKnown } from "../../market/store/load-known";
import { loadPriorities, orderOn, rankIn } from "../../market/store/priorities";
import { authorise } from "../../access/roles";
import { reading, type Context, type Scope } from "../../platform/context";
import { offThread } from "../../platform/threads/off-thread";
import { concludeReading } from "./conclude-reading";
import { previewImport, type ImportPreview } from "./preview-import";
import { parseUpload, type Upload } from "./import-file";
import { loadRemembered, openAsBefore } from "./remembered";
import { takeFiles } from "./take-files";

const [ROWS_SHOWN, COLUMNS_SHOWN, EXAMPLES, ASSETS_SHOWN, MOST_NOTES] = [10, 60, 3, 20, 30];

export interface PreviewColumn {
  /** What names it in a mapping. */
  readonly key: string;
  readonly heading: string;
  readonly field?: string;
  readonly asset?: string;
  readonly examples: readonly string[];
}

export interface PreviewTable {
  readonly kind: FileKind;
  readonly count: number;
  readonly columns: readonly string[];
  readonly rows: readonly FolderRow[];
}

interface Contents {
  readonly tables: readonly PreviewTable[];
  readonly from?: Day;
  readonly through?: Day;
  readonly assetCount: number;
  readonly newAssetCount: number;
  /** The first of them. */
  readonly newAssets: readonly string[];
}

/** It has `contents` if the file can be imported, and otherwise one of the three after it. */
export interface Preview {
  readonly source: string;
  /** What was given, remembered or worked out. */
  readonly mapping: Mapping;
  readonly columns: readonly PreviewColumn[];
  /** Those that a column can be given. */
  readonly fields: readonly string[];
  readonly notes: readonly string[];
  readonly contents?: Contents;
  /** It comes with `contents`, unless other writers were busy. */
  readonly outcome?: ImportPreview;
  readonly question?: Question;
  readonly badRows?: readonly BadRow[];
  readonly refusal?: string;
}

function describeColumns({ header, sample }: Table): Pick<Preview, "columns" | "fields"> {
  const [keys, fields] = [columnKeys(header), fieldsOf(header.kind)];
  const columns = header.columns.slice(0, COLUMNS_SHOWN).map(({ at, text, field, asset }) => ({
    key: keys[at]!,
    heading: text.slice(0, 100),
    field: fields.find((one) => one === field),
    asset,
    examples: sample.slice(0, EXAMPLES).map((row) => row.cell(at).slice(0, 40)),
  }));
  return { columns: columns.filter(({ heading, examples }) => heading || examples.some(Boolean)), fields };
}

async function readContents(scope: Scope, table: Table, known: Required<Known>): Promise<Contents> {
  const [intake, records, first] = [new Intake(known), noRecords(), [] as FolderRow[]];
  let count = 0;
  let from: Day | undefined;
  let through: Day | undefined;
  const reach = (day: Day): void => {
    from = earlier(from ?? day, day);
    through = later(through ?? day, day);
  };
  for await (const block of intake.read({ table }, records)) {
    for (const row of block) {
      if (count++ < ROWS_SHOWN) first.push(priceRow(row.asset, row));
      reach(row.day);
    }
  }
  await intake.repeats([{ table }]).next();
  await concludeReading(scope, intake, table.warn);

  const tables = FILE_KINDS.map((kind): PreviewTable => {
    const columns = folderColumns(kind);
    if (kind === "prices") return { kind, columns, count, rows: first };
    for (const one of records[kind]) {
      if ("date" in one || "time" in one) reach("date" in one ? one.date : (one.time.slice(0, 10) as Day));
    }
    return {
      kind,
      columns,
      count: records[kind].length,
      rows: folderRows(kind, records[kind].slice(0, ROWS_SHOWN)),
    };
  });
  const news = [...intake.assets].filter((asset) => !known.ids.has(asset));
  const assets = { assetCount: intake.assets.size, newAssetCount: news.length, newAssets: news.slice(0, ASSETS_SHOWN) };
  return { tables: tables.filter((one) => one.count > 0), from, through, ...assets };
}

/** Reads all of a file as an import would, says what the import would lead to, and stores nothing. */
async function preview(context: Context, upload: Upload): Promise<Preview> {
  authorise(context, "import market data");
  const { source, file, mapping } = parseUpload(upload);
  const scope = await reading(context);
  const known = await loadKnown(scope);
  const notes: string[] = [];
  const warn = (note: string): void => void (notes.length < MOST_NOTES && notes.push(note));
  let table: Table | undefined;
  let columns: Pick<Preview, "columns" | "fields"> = { columns: [], fields: [] };
  let found: Partial<Preview>;
  try {
    table = openAsBefore({ file, mapping }, await loadRemembered(scope.db, source), known.assets, warn);
    columns = describeColumns(table);
    const contents = await readContents(scope, table, known);
    found = {
      contents,
      outcome: await previewImport(context, (trial) => takeFiles(trial, [{ file, mapping }], { source })),
    };
    const order = orderOn(await loadPriorities(scope.db), contents.through ?? utcDay(scope.now));
    const better = order.slice(0, rankIn(order, source));
    if (better.length > 0 && ["prices", "fx"].includes(table.header.kind))
      warn(`Where ${better.join(" or ")} has a value too, that one counts, by the order of sources.`);
  } catch (error) {
    if (error instanceof Unsettled) found = { question: error.question };
    else if (error instanceof BadRows) found = { badRows: error.rows };
    else if (error instanceof Refusal) found = { refusal: error.message };
    else throw error;
  }
  const used = table ? mergeMappings(table.mapping, { ...table.settled, kind: table.header.kind }) : mapping;
  return { source, mapping: used, ...columns, notes, ...found };
}

export const previewFile = offThread("lib/operations/imports/preview-file.ts", "previewFile", preview);
