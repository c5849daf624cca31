import { Refusal } from "../core/errors";
import { cashByAsset, isReinvestment } from "../engine/models/holdings/dividends";
import { linesAt } from "../engine/models/holdings/lines";
import { levelOf, type Line } from "../engine/models/holdings/valuation";
import { Decimal, sum, type DecimalText } from "../core/numbers/decimal";
import { toFixedPoint } from "../core/numbers/fixed";
import type { Working } from "../engine/models/model";
import { modelOf } from "../engine/models/models";
import { versionOn } from "../engine/rules";
import type { Day } from "../core/time/day";
import { instantOf, type Instant } from "../core/time/instant";
import { asFirstEngineSaw } from "../calculation/first-engine";
import { storedClose, type CloseDetails } from "../ledger/stored-shapes";
import type { Methodology } from "../methodology/schema";
import type { Queries } from "../platform/database/client";
import { wasPublished, type PointInTime } from "../calculation/point-in-time";
import { changesOf, stepsOf, type PublishedChange, type Step } from "../calculation/changes";
import { holdingsOf } from "../calculation/compositions/store";
import { marketAtClose } from "../calculation/market-at-close";
import { remembering } from "../platform/remember";

export type Constituent = Line & { readonly name: string; readonly currency: string };

export interface CloseVersion {
  readonly level: DecimalText;
  readonly publishedAt: Instant;
  readonly batch: number;
  readonly correction?: string;
}

/** A published level, opened into everything that it was made from. */
export interface OpenedClose {
  readonly day: Day;
  readonly level: DecimalText;
  readonly divisor: DecimalText;
  readonly marketValue: DecimalText;
  /** The figures that lead to the level. */
  readonly working: readonly Working[];
  readonly constituents: readonly Constituent[];
  /** What the index held once the changes after this close were made, if there were any. */
  readonly afterClose?: readonly Constituent[];
  readonly exitPrices: CloseDetails["exitPrices"];
  /** By asset, the dividends that the level counts as cash, in the index's currency. */
  readonly cash: ReadonlyMap<string, DecimalText>;
  readonly changes: readonly PublishedChange[];
  readonly warnings: readonly string[];
  readonly adopted: boolean;
  readonly publishedAt: Instant;
  readonly batch: number;
  /** Every version of this close, oldest first. */
  readonly versions: readonly CloseVersion[];
}

interface CloseRow {
  readonly day: Day;
  readonly level: DecimalText;
  readonly details: CloseDetails;
  readonly composition: string;
  readonly adopted: boolean;
  readonly publishedAt: Date;
  readonly batch: number;
  readonly correction: string | null;
}

export async function findClose(
  db: Queries,
  ticker: string,
  date: Day | undefined,
  known: PointInTime,
): Promise<CloseRow> {
  const [span] = await db.$queryRaw<{ first: Day | null; last: Day }[]>`
    SELECT min(day)::text AS first, max(day)::text AS last FROM "Close" c WHERE ticker = ${ticker} AND ${wasPublished("c", known)}`;
  if (!span?.first)
    throw new Refusal(
      "not-found",
      `${ticker} ${known.at === undefined ? "has published no close yet" : "had published no close by then"}.`,
    );
  if (date && (date < span.first || date > span.last)) {
    throw new Refusal(
      "not-found",
      `${ticker} has no close on ${date}. Its closes run from ${span.first} to ${span.last}.`,
    );
  }
  const [row] = await db.$queryRaw<CloseRow[]>`
    SELECT day::text, level::text, details, "compositionHash" AS composition, adopted, "publishedAt", batch, correction
    FROM "Close" c
    WHERE ticker = ${ticker} AND c.day <= ${date ?? span.last}::date AND ${wasPublished("c", known)}
    ORDER BY c.day DESC, batch DESC LIMIT 1`;
  return { ...row!, details: storedClose.parse(row!.details) };
}

async function versionsOf(db: Queries, ticker: string, day: Day, at?: Instant): Promise<CloseVersion[]> {
  const rows = await db.$queryRaw<
    { level: DecimalText; publishedAt: Date; batch: number; correction: string | null }[]
  >`
    SELECT level::text, "publishedAt", batch, correction FROM "Close" c
    WHERE ticker = ${ticker} AND day = ${day}::date AND ${wasPublished("c", { at })} ORDER BY batch`;
  return rows.map((row) => ({
    ...row,
    publishedAt: instantOf(row.publishedAt),
    correction: row.correction ?? undefined,
  }));
}

const opened = remembering<Constituent[]>(300);

/**
 * The close of `date`, or the latest one. On a day that the index does not calculate, the close before it.
 * Its prices are those known when it was struck, whatever has arrived since.
 */
export async function openClose(
  db: Queries,
  methodology: Methodology,
  date?: Day,
  known: PointInTime = {},
): Promise<OpenedClose> {
  const { ticker } = methodology;
  const { day, level, composition, adopted, batch, details, ...row } = await findClose(db, ticker, date, known);
  const publishedAt = instantOf(row.publishedAt);
  const changes = await changesOf(db, ticker, { ...known, day });
  const isRecomposed = changes.some((one) => one.timing === "close" && one.cause !== "base" && !isReinvestment(one));
  // A correction to a joining asset's price restates the change, and leaves the close before it as it was.
  const after = isRecomposed ? (await stepsOf(db, ticker, day, day, known)).at(-1) : undefined;

  const rules = versionOn(methodology, day);
  const addsUp = (lines: readonly Line[]): boolean => {
    const value = toFixedPoint(
      sum([...lines.map((line) => line.value), ...cashByAsset(details.dividends, lines).values()]),
    );
    return new Decimal(levelOf(value, details.divisor, rules.formula.rounding.level)).equals(level);
  };
  const open = (held: Pick<Step, "composition" | "known">): Promise<Constituent[]> =>
    opened(db, [ticker, day, held.composition, held.known], async () => {
      const holdings = await holdingsOf(db, held.composition);
      const { index, market } = await marketAtClose(db, methodology, { day, known: held.known }, holdings);
      const close = { ...details, day, holdings };
      let lines = linesAt(index, close, market);
      // A close opens on the prices that it was published at, also where an earlier release carried one differently.
      const isCarried = held.composition === composition && lines.some(({ priceDay }) => priceDay !== day);
      if (isCarried && !addsUp(lines)) lines = [linesAt(index, close, asFirstEngineSaw(market))].find(addsUp) ?? lines;
      return lines.map((line) => {
        const { name, currency } = market.asset(line.asset);
        return { ...line, name, currency };
      });
    });
  const constituents = await open({ composition, known: { at: publishedAt, batch } });
  return {
    day,
    level,
    divisor: details.divisor,
    marketValue: sum(constituents.map(({ value }) => value)).toFixed(),
    working: modelOf(rules).explain(rules, { ...details, day, level }, methodology.currency, constituents),
    constituents,
    afterClose: after && (await open(after)),
    exitPrices: details.exitPrices,
    cash: cashByAsset(details.dividends, constituents),
    changes,
    warnings: details.warnings ?? [],
    adopted,
    publishedAt,
    batch,
    versions: await versionsOf(db, ticker, day, known.at),
  };
}
