import { Refusal } from "../../core/errors";
import { instantOf, type Instant } from "../../core/time/instant";
import { authorise } from "../../access/roles";
import type { Context } from "../../platform/context";
import { fromJson, type Prisma, type Queries } from "../../platform/database/client";
import type { FilesTaken } from "./take-files";
import type { ImportedFile } from "./terms";

const PAGE = 50;

export interface PastImport extends Omit<FilesTaken, "id"> {
  readonly id: string;
  readonly source: string;
  readonly importedAt: Instant;
  /** The person's name. Nobody, if it came from the command line. */
  readonly importedBy?: string;
  readonly files: readonly ImportedFile[];
}

async function findImports(db: Queries, where: Prisma.ImportWhereInput, take: number): Promise<PastImport[]> {
  const rows = await db.import.findMany({ where, orderBy: { id: "desc" }, take });
  const people = await db.user.findMany({ where: { id: { in: rows.flatMap(({ importedBy }) => importedBy ?? []) } } });
  return rows.map(({ id, source, importedAt, importedBy, files, outcome }) => ({
    // An earlier release did not keep what was held.
    held: [],
    delayed: [],
    ...fromJson<Omit<FilesTaken, "held" | "delayed">>(outcome),
    id,
    source,
    importedAt: instantOf(importedAt),
    importedBy: people.find((person) => person.id === importedBy)?.name,
    files: fromJson<ImportedFile[]>(files),
  }));
}

/** The imports that brought something new, latest first, and every source that has had one. */
export async function listImports(
  context: Context,
  before?: string,
): Promise<{ imports: PastImport[]; next?: string; sources: string[] }> {
  authorise(context, "read unpublished work");
  const found = await findImports(context.db, { id: { lt: before?.replaceAll("\0", "") } }, PAGE + 1);
  const sources = await context.db.import.groupBy({ by: ["source"], orderBy: { source: "asc" } });
  const imports = found.slice(0, PAGE);
  return {
    imports,
    next: found.length > PAGE ? imports.at(-1)!.id : undefined,
    sources: sources.map(({ source }) => source),
  };
}

export async function readImport(context: Context, id: string): Promise<PastImport> {
  authorise(context, "read unpublished work");
  const [found] = /^IM-\d+$/.test(id) ? await findImports(context.db, { id }, 1) : [];
  if (!found) throw new Refusal("not-found", `There is no import ${id}.`);
  return found;
}
