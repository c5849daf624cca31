import { getOrAdd } from "../core/collections";
import { holdingsSettings } from "../engine/models/holdings/rules";
import type { IndexDefinition } from "../engine/rules";
import { record } from "../ledger/chain";
import { loadOverrides, type StoredOverride } from "../market/store/overrides";
import { findIndex } from "../methodology/lookup";
import { parseMethodology } from "../methodology/parse";
import type { Methodology } from "../methodology/schema";
import { findMainIndex, seriesOf } from "../methodology/series";
import type { Scope } from "../platform/context";
import type { Queries } from "../platform/database/client";
import { sha256 } from "../platform/hash";
import { remembering } from "../platform/remember";

const parsed = new Map<string, Methodology>();
const parse = (source: string, ticker: string): Methodology =>
  getOrAdd(parsed, source, () => parseMethodology(source, ticker));
const inReadingOrder = new Intl.Collator("en", { numeric: true }).compare;
const selects = ({ versions }: Methodology): boolean => !!holdingsSettings(versions[0]).selection?.length;

export type GovernedIndex = Methodology & Pick<IndexDefinition, "overrides">;

export function withOverrides(index: Methodology, stored: readonly StoredOverride[]): GovernedIndex {
  const naming = (ticker: string): StoredOverride[] => stored.filter(({ tickers }) => tickers.includes(ticker));
  const named = naming(index.ticker);
  // A variant also has those that its main index had before it was added.
  const inherited = (index.variantOf ? naming(index.variantOf.ticker) : []).filter(
    ({ override }) => !named.some((one) => one.override.id === override.id),
  );
  const overrides = [...inherited, ...named].map(({ override }) => override);
  return { ...index, overrides: overrides.filter(({ from, through }) => from <= through) };
}

const documents = remembering<Methodology[]>(1);

/** The series of each latest document. They are read again if a row has been added, or rewritten behind our back. */
export async function loadSeries(db: Queries): Promise<Methodology[]> {
  const rowVersions = await db.$queryRaw<
    unknown[]
  >`SELECT string_agg(id || ' ' || xmin, ' ' ORDER BY id) FROM "Methodology"`;
  return documents(db, rowVersions, async () => {
    const rows = await db.methodology.findMany({ orderBy: { id: "asc" } });
    return [...new Map(rows.map(({ ticker, source }) => [ticker, source]))]
      .map(([ticker, source]) => parse(source, ticker))
      .sort((a, b) => Number(selects(b)) - Number(selects(a)) || inReadingOrder(a.ticker, b.ticker))
      .flatMap(seriesOf);
  });
}

/** The indices with their overrides, as of a batch or as of now: those that select before those of one asset. */
export async function loadIndices(db: Queries, batch?: number): Promise<GovernedIndex[]> {
  const [indices, overrides] = [await loadSeries(db), await loadOverrides(db, batch)];
  return indices.map((index) => withOverrides(index, overrides));
}

export async function loadIndex(db: Queries, name: string): Promise<GovernedIndex> {
  return findIndex(await loadIndices(db), name);
}

export async function loadMainIndex(db: Queries, name: string): Promise<GovernedIndex> {
  return findMainIndex(await loadIndices(db), name);
}

/** An index's document as it stood when a version came in. Later ones repeat that version under their own header. */
export async function firstDocumentWith(db: Queries, ticker: string, version: string): Promise<Methodology> {
  const rows = await db.methodology.findMany({ where: { ticker }, orderBy: { id: "asc" } });
  return rows
    .map(({ source }) => parse(source, ticker))
    .find(({ versions }) => versions.some((one) => one.version === version))!;
}

/** Makes this the document that runs. */
export async function recordDocument(scope: Scope, { ticker, source }: Methodology): Promise<void> {
  await scope.db.methodology.create({ data: { ticker, source, recordedAt: new Date(scope.now) } });
  await record(scope, "methodology.recorded", ticker, { hash: sha256(source) });
}

/** Takes on the indices that are not yet here. One that is here is never replaced behind its approvers' backs. */
export async function recordNewIndices(scope: Scope, indices: readonly Methodology[]): Promise<Methodology[]> {
  const known = new Set((await loadSeries(scope.db)).map(({ ticker }) => ticker));
  const added = indices.filter((index) => seriesOf(index).every(({ ticker }) => !known.has(ticker)));
  for (const index of added) await recordDocument(scope, index);
  return added;
}
