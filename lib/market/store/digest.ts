import { compareText } from "../../core/collections";
import { dayFromNumber, type Day } from "../../core/time/day";
import { Prisma, type Queries } from "../../platform/database/client";
import { hashOf } from "../../platform/hash";

/** The rows of one asset in a batch, or its records of one kind. */
export interface Part {
  /** "prices", or a kind of record. */
  readonly kind: string;
  readonly asset: string;
  readonly rows: number;
  readonly hash: string;
  /** A checksum of each row, summed plainly and weighted by the row's day. They prove nothing, but locate a change. */
  readonly sum: string;
  readonly moment: string;
}

export interface BatchDigest {
  readonly digest: string;
  readonly rows: number;
  readonly parts: readonly Part[];
}

// The lines are part of the stored format. Every connection writes days and times in ISO style and in UTC.
const totals = (order: string): Prisma.Sql => Prisma.sql`count(*)::int AS rows,
  encode(sha256(convert_to(string_agg(line, ';' ORDER BY ${Prisma.raw(order)}), 'UTF8')), 'hex') AS hash,
  sum(hashtext(line))::text AS sum,
  sum(hashtext(line)::int8 * coalesce(day - DATE '1970-01-01', 0))::text AS moment`;

/** The digest of a batch as it is stored. The database works it out, so no row comes into memory. */
export async function digestBatch(db: Queries, id: number): Promise<BatchDigest> {
  const prices = await db.$queryRaw<Part[]>`
    SELECT 'prices' AS kind, asset, ${totals("day")} FROM (
      SELECT asset, day, concat(day, ',', "knownAt", ',', price, ',', supply, ',', volume) AS line
      FROM "DailyRow" WHERE batch = ${id} OFFSET 0) lines GROUP BY asset`;
  const records = await db.$queryRaw<Part[]>`
    SELECT kind, '' AS asset, ${totals('subject COLLATE "C"')} FROM (
      SELECT kind, subject, day, encode(sha256(convert_to(concat(subject, ',', day, ',', "knownAt", ',', record), 'UTF8')), 'hex') AS line
      FROM "MarketRecord" WHERE batch = ${id} OFFSET 0) lines GROUP BY kind`;
  const parts = [...prices, ...records].sort((a, b) => compareText(nameOf(a), nameOf(b)));
  const batch = await db.batch.findUnique({
    where: { id },
    select: { source: true, file: true, firstDay: true, recordedAt: true },
  });
  return {
    digest: hashOf({ batch, parts: parts.map(({ kind, asset, hash }) => [kind, asset, hash]) }),
    rows: parts.reduce((total, { rows }) => total + rows, 0),
    parts,
  };
}

export const nameOf = ({ kind, asset }: Part): string => (asset ? `${kind} of ${asset}` : kind);

const LAST_DAY_NUMBER = 100_000n;

/** Where the rows of just one day differ, the ratio of the two sums' changes is that day. */
export function dayOfChange(sealed: Part | undefined, found: Part | undefined): Day | undefined {
  const change = (of: "sum" | "moment"): bigint => BigInt(found?.[of] ?? 0) - BigInt(sealed?.[of] ?? 0);
  const [sum, moment] = [change("sum"), change("moment")];
  if (sum === 0n || moment === 0n || moment % sum !== 0n) return undefined;
  const day = moment / sum;
  return day > -LAST_DAY_NUMBER && day < LAST_DAY_NUMBER ? dayFromNumber(Number(day)) : undefined;
}
