import { utcDay, type Instant } from "../core/time/instant";
import { mainTickerOf } from "../engine/rules";
import { withParents } from "../engine/series-graph";
import { findIndex } from "../methodology/lookup";
import { isStaff } from "../access/roles";
import type { Role } from "../platform/actor";
import { sandboxClock, systemClock } from "../platform/clock";
import type { Context, Scope } from "../platform/context";
import type { Queries } from "../platform/database/client";
import { findInstallation } from "../platform/installation";
import { loadIndices, type GovernedIndex } from "../calculation/indices";
import { licencesInForce } from "../access/licences";
import { loadVisibilities } from "./visibility";

/** The indices, parted by whether someone may read them. To that reader, the hidden ones do not exist. */
export interface Audience {
  readonly readable: GovernedIndex[];
  readonly hidden: readonly GovernedIndex[];
}

type Reader = Context | Scope;

async function part(db: Queries, role: Role | undefined, licensed: () => Promise<string[]>): Promise<Audience> {
  const indices = await loadIndices(db);
  if (role && isStaff(role)) return { readable: indices, hidden: [] };
  const visibilityOf = await loadVisibilities(db);
  const forLicensees = indices.filter(({ ticker }) => visibilityOf(ticker) === "licensed");
  const tickers = forLicensees.length > 0 ? await licensed() : [];
  // An index cannot be understood or checked without those that it is built on, so a licence opens them too.
  const opened = withParents(
    forLicensees.filter(({ ticker }) => tickers.includes(ticker)),
    indices,
  );
  // The series of one document share their rules, reviews and evidence, so they are opened together.
  const documents = new Set(opened.map(mainTickerOf));
  const isReadable = (index: GovernedIndex): boolean =>
    visibilityOf(index.ticker) === "public" || (forLicensees.includes(index) && documents.has(mainTickerOf(index)));
  return { readable: indices.filter(isReadable), hidden: indices.filter((index) => !isReadable(index)) };
}

async function licensedTo(
  db: Queries,
  now: Instant,
  { userId, contact }: { userId?: string; contact?: string },
): Promise<string[]> {
  const held = userId
    ? await db.entitlement.findMany({ where: { organisation: { members: { some: { id: userId, disabled: false } } } } })
    : [];
  return (await licencesInForce(db, utcDay(now)))
    .filter((terms) => terms.contact === contact || held.some(({ licence }) => licence === terms.id))
    .flatMap(({ indices }) => indices);
}

export function audienceOf(reader: Reader): Promise<Audience> {
  const { db, actor } = reader;
  return part(db, actor?.role, async () =>
    actor ? licensedTo(db, "now" in reader ? reader.now : await reader.clock(db), { userId: actor.id }) : [],
  );
}

/** What may be mailed to an address: what its account may read, and the licences whose contact it is. */
export async function audienceOfAddress(db: Queries, email: string, now?: Instant): Promise<Audience> {
  const address = email.trim().toLowerCase();
  const user = await db.user.findUnique({ where: { email: address } });
  const clock = async (): Promise<Instant> =>
    ((await findInstallation(db))?.kind === "sandbox" ? sandboxClock : systemClock)(db);
  // Someone who is deactivated has left, even if a licence still names them.
  if (user?.disabled) return part(db, undefined, async () => []);
  return part(db, user?.role as Role | undefined, async () =>
    licensedTo(db, now ?? (await clock()), { userId: user?.id, contact: address }),
  );
}

export const tickersOf = ({ readable }: Audience): string[] => readable.map(({ ticker }) => ticker);

export async function readableIndices(reader: Reader): Promise<GovernedIndex[]> {
  return (await audienceOf(reader)).readable;
}

/** One that the reader may not read is refused exactly as one that does not exist. */
export async function readableIndex(reader: Reader, name: string): Promise<GovernedIndex> {
  return findIndex(await readableIndices(reader), name);
}

export async function readableTickers(reader: Reader): Promise<string[]> {
  return tickersOf(await audienceOf(reader));
}

export async function tickersReadableBy(db: Queries, email: string, now?: Instant): Promise<string[]> {
  return tickersOf(await audienceOfAddress(db, email, now));
}
