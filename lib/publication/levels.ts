import { endOfPrices } from "../engine/models/holdings/ended-prices";
import { Decimal, type DecimalText } from "../core/numbers/decimal";
import { addDays, type Day } from "../core/time/day";
import type { Methodology } from "../methodology/schema";
import type { Queries } from "../platform/database/client";
import { wasPublished, type PointInTime } from "../calculation/point-in-time";
import { holdingsOf } from "../calculation/compositions/store";
import { openClose } from "./constituents";
import { editionsOf, isIn, type Edition } from "./editions";
import { loadIndices } from "../calculation/indices";
import { rangeStart } from "../calculation/periods";
import { remembering } from "../platform/remember";
import { suspendedTickers } from "../calculation/suspensions";

const TREND_DAYS = 90;
// Enough to reach the last close before a day a year ago, over any run of holidays.
const YEAR_AND_SLACK_DAYS = 380;

export interface Level {
  readonly date: Day;
  readonly level: DecimalText;
}

export function levelsOf(
  db: Queries,
  ticker: string,
  span: PointInTime & { from?: Day; to?: Day } = {},
): Promise<Level[]> {
  const { from = "-infinity", to = "infinity" } = span;
  // As text, so that a level keeps the places that it was published with.
  return db.$queryRaw<Level[]>`
    SELECT DISTINCT ON (day) day::text AS date, level::text FROM "Close" c
    WHERE ticker = ${ticker} AND day BETWEEN ${from}::text::date AND ${to}::text::date AND ${wasPublished("c", span)}
    ORDER BY day, batch DESC`;
}

function levelsIn(db: Queries, edition: Edition, from: Day): Promise<Level[]> {
  return db.$queryRaw<Level[]>`
    SELECT DISTINCT ON (day) day::text AS date, level::text FROM "Close" c
    WHERE ${isIn(edition)} AND day >= ${from}::date ORDER BY day, batch DESC`;
}

const histories = remembering<readonly Level[]>(100);

/** Every level of an index, for readers: it is loaded once for each edition. */
export async function historyOf(db: Queries, ticker: string, known: PointInTime = {}): Promise<readonly Level[]> {
  const [edition] = await editionsOf(db, [ticker], known);
  return edition ? histories(db, [edition], () => levelsIn(db, edition, edition.first)) : [];
}

/** Where an index's published series stands. */
export interface Headline extends Level {
  readonly firstDay: Day;
  /** The data gave it no constituent on its base date, so it starts later, at its base value. */
  readonly isRebased: boolean;
  /** The day of its last price, if its constituents have long had none. */
  readonly pricesEndedOn?: Day;
  /** As fractions. */
  readonly change: Readonly<Record<"day" | "yearToDate" | "year", DecimalText | undefined>>;
  readonly trend: readonly DecimalText[];
}

export interface IndexListing {
  readonly index: Methodology;
  /** Absent until it has a level. */
  readonly headline?: Headline;
  /** An incident has suspended its publication. */
  readonly suspended?: true;
}

function headlineOf({ base }: Methodology, firstDay: Day, levels: readonly Level[]): Headline {
  const { date, level } = levels.at(-1)!;
  const since = (day: string): DecimalText | undefined => {
    const then = new Decimal(levels.findLast((earlier) => earlier.date <= day)?.level ?? 0);
    return then.isZero() ? undefined : new Decimal(level).dividedBy(then).minus(1).toFixed(8);
  };
  return {
    date,
    level,
    firstDay,
    isRebased: firstDay > base.date,
    change: {
      day: since(addDays(date, -1)),
      yearToDate: since(rangeStart("YTD", date)!),
      year: since(rangeStart("1Y", date)!),
    },
    trend: levels.filter((one) => one.date > addDays(date, -TREND_DAYS)).map((one) => one.level),
  };
}

async function pricesEndedOn(
  db: Queries,
  index: Methodology,
  edition: Edition,
  known: PointInTime,
): Promise<Day | undefined> {
  const [close] = await db.$queryRaw<{ stale: number; composition: string }[]>`
    SELECT jsonb_array_length(details -> 'stale') AS stale, "compositionHash" AS composition FROM "Close" c
    WHERE ${isIn(edition)} AND day = ${edition.last}::date ORDER BY batch DESC LIMIT 1`;
  // Only a close in which every price is carried has to be opened.
  if (!close?.stale || close.stale < (await holdingsOf(db, close.composition)).length) return undefined;
  return endOfPrices((await openClose(db, index, edition.last, known)).constituents, edition.last);
}

const headlines = remembering<Headline>(2000);

export async function listIndices(
  db: Queries,
  only?: readonly Methodology[],
  known: PointInTime = {},
): Promise<IndexListing[]> {
  const indices = only ?? (await loadIndices(db));
  const editions = await editionsOf(
    db,
    indices.map(({ ticker }) => ticker),
    known,
  );
  const suspended = await suspendedTickers(db, known.at);
  const listings: IndexListing[] = [];
  for (const index of indices) {
    const edition = editions.find(({ ticker }) => ticker === index.ticker);
    const headline =
      edition &&
      (await headlines(db, [edition, index.base.date], async () => ({
        ...headlineOf(index, edition.first, await levelsIn(db, edition, addDays(edition.last, -YEAR_AND_SLACK_DAYS))),
        pricesEndedOn: await pricesEndedOn(db, index, edition, known),
      })));
    listings.push({ index, headline, suspended: suspended.has(index.ticker) || undefined });
  }
  return listings;
}
