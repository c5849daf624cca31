import { z } from "zod";
import { Refusal } from "../core/errors";
import { addDays } from "../core/time/day";
import { authorise } from "../access/roles";
import type { Actor } from "../platform/actor";
import type { Context } from "../platform/context";
import { fromJson, Prisma, toDate, type Queries } from "../platform/database/client";
import type { LedgerEntry } from "../platform/database/generated/client";
import { dayInput, parseInput, typedText } from "../platform/input";
import { checkChain, type ChainCheck } from "../ledger/chain";
import { LEDGER_EVENTS } from "../ledger/events";
import { subjectsOf } from "../ledger/subjects";
import { toEntry, type Entry } from "../ledger/timeline";

const PAGE = 50;
const SCAN = 2000;
/** Stands for the person where Plumbline acted by rule. */
export const BY_RULE = "plumbline";

const search = z
  .object({
    text: typedText("The text", 200).optional(),
    person: typedText("The person", 100).optional(),
    /** A type, or the family before its dot. */
    type: typedText("The type", 100).optional(),
    subject: typedText("The subject", 100).optional(),
    from: dayInput("The first day").optional(),
    through: dayInput("The last day").optional(),
    before: z.int32("The page must be an entry’s number.").optional(),
  })
  .refine(({ from, through }) => !from || !through || from <= through, "The last day is before the first.");
export type LedgerSearch = z.input<typeof search>;

async function filterOf(
  db: Queries,
  { person, type, subject, from, through }: z.output<typeof search>,
): Promise<Prisma.LedgerEntryWhereInput> {
  const types = Object.keys(LEDGER_EVENTS).filter((one) => one === type || one.startsWith(`${type}.`));
  const actor = person === BY_RULE ? { equals: Prisma.AnyNull } : { path: ["id"], equals: person };
  return {
    actor: person ? actor : undefined,
    type: type ? { in: types } : undefined,
    subject: subject ? { in: await subjectsOf(db, subject) } : undefined,
    at: { gte: from && toDate(from), lt: through && toDate(addDays(through, 1)) },
  };
}

/** An entry's sentence is not stored, so words are looked for here and not by the database. */
function holdsAll(row: LedgerEntry, words: ReadonlyMap<string, ReadonlySet<string>>): boolean {
  const { actor, text, subject, type, hash } = toEntry(row);
  const data = Object.values(fromJson<object>(row.data));
  const whole = [actor?.name ?? "Plumbline", text, subject, type, hash, ...data].join(" ").toLowerCase();
  return [...words].every(([word, subjects]) => whole.includes(word) || subjects.has(subject));
}

export interface LedgerPage {
  readonly entries: Entry[];
  /** The `before` of the next page, if there is one. */
  readonly older?: number;
  readonly chain: ChainCheck;
}

/** A page of the entries that match, newest first, with a check of the whole chain. */
export async function readLedger(context: Context, input: LedgerSearch = {}): Promise<LedgerPage> {
  authorise(context, "read unpublished work");
  const asked = parseInput(search, input);
  const filter = await filterOf(context.db, asked);
  const words = new Map<string, Set<string>>();
  for (const word of asked.text?.toLowerCase().match(/\S+/g) ?? []) {
    words.set(word, new Set(await subjectsOf(context.db, word)));
  }
  const take = words.size ? SCAN : PAGE + 1;
  const found: LedgerEntry[] = [];
  for (let { before } = asked; found.length <= PAGE;) {
    const where = { ...filter, sequence: { lt: before } };
    const rows = await context.db.ledgerEntry.findMany({ where, orderBy: { sequence: "desc" }, take });
    found.push(...rows.filter((row) => holdsAll(row, words)));
    if (rows.length < take) break;
    before = rows.at(-1)!.sequence;
  }
  return {
    entries: found.slice(0, PAGE).map(toEntry),
    older: found.length > PAGE ? found[PAGE - 1]!.sequence : undefined,
    chain: await checkChain(context.db),
  };
}

/** Everyone who has acted, under their latest name, and every type of entry that has been written. */
export async function ledgerFacets(
  context: Context,
): Promise<{ people: Pick<Actor, "id" | "name">[]; types: string[] }> {
  authorise(context, "read unpublished work");
  const people = await context.db.$queryRaw<Pick<Actor, "id" | "name">[]>`
    SELECT * FROM (
      SELECT DISTINCT ON (1) actor ->> 'id' AS id, actor ->> 'name' AS name FROM "LedgerEntry"
      WHERE actor ->> 'id' IS NOT NULL ORDER BY 1, sequence DESC
    ) people ORDER BY name`;
  const types = await context.db.ledgerEntry.groupBy({ by: ["type"], orderBy: { type: "asc" } });
  return { people, types: types.map(({ type }) => type) };
}

export interface FullEntry extends Entry {
  readonly data: unknown;
  readonly previous: string;
  readonly isLast: boolean;
}

export async function readLedgerEntry(context: Context, sequence: number): Promise<FullEntry> {
  authorise(context, "read unpublished work");
  const where = { sequence: { in: [sequence, sequence + 1] } };
  const isNumber = Number.isInteger(sequence) && sequence > 0 && sequence < 1e9;
  const [row, next] = isNumber ? await context.db.ledgerEntry.findMany({ where, orderBy: { sequence: "asc" } }) : [];
  if (row?.sequence !== sequence) throw new Refusal("not-found", "The ledger has no entry of that number.");
  return { ...toEntry(row), data: row.data, previous: row.previous, isLast: !next };
}
