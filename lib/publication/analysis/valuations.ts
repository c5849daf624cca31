import { exitPricesOf } from "../../engine/actions/exit-prices";
import { isDeletion } from "../../engine/actions/terms";
import { isReinvestment } from "../../engine/models/holdings/dividends";
import { holdingValue, quotesOn } from "../../engine/models/holdings/valuation";
import type { CorporateAction } from "../../engine/market/records";
import type { DecimalText } from "../../core/numbers/decimal";
import { add, divide, FIXED_ZERO, fixedText, parseFixed, type Fixed } from "../../core/numbers/fixed";
import { marketFor } from "../../engine/overrides/overridden-market";
import { priceTermsOn } from "../../engine/rules";
import type { Day } from "../../core/time/day";
import { instantOf } from "../../core/time/instant";
import type { Methodology } from "../../methodology/schema";
import type { Queries } from "../../platform/database/client";
import { wasPublished, type PointInTime } from "../../calculation/point-in-time";
import { stepsOf, type Step } from "../../calculation/changes";
import { holdingsOfEach } from "../../calculation/compositions/store";
import { marketAtClose } from "../../calculation/market-at-close";
import { remembering } from "../../platform/remember";

export const POINT_PLACES = 18;
const WEIGHT_PLACES = 10;

/** Each asset's part of the level, in index points. */
export type Points = ReadonlyMap<string, Fixed>;

export interface Valuation {
  readonly day: Day;
  readonly atClose: Points;
  /** Once the changes after that close are made. */
  readonly afterClose: Points;
}

type Held = Pick<Step, "composition" | "divisor" | "known"> & { readonly exitPrices?: Record<string, DecimalText> };

const valued = remembering<Points[]>(6000);

/** Values positions on one reading of the market, under the knowledge of the first. */
function pointsOf(db: Queries, methodology: Methodology, day: Day, positions: readonly Held[]): Promise<Points[]> {
  const { known, exitPrices } = positions[0]!;
  const key = [methodology.ticker, day, known, positions.map(({ composition, divisor }) => [composition, divisor])];
  return valued(db, key, async () => {
    const holdings = await holdingsOfEach(
      db,
      positions.map(({ composition }) => composition),
    );
    const { index, market } = await marketAtClose(db, methodology, { day, known }, holdings.flat());
    const seen = marketFor(index, market);
    // A day with no close has no record of its exit prices but its events.
    const isHeld = ({ asset }: CorporateAction): boolean =>
      holdings.some((held) => held.some((one) => one.asset === asset));
    const terms = priceTermsOn(index, day);
    const decided = exitPrices ?? exitPricesOf(seen, seen.eventsOn(day).filter(isDeletion).filter(isHeld), terms);
    const quotes = quotesOn(seen, day, terms, decided);
    return positions.map(({ divisor }, at) => {
      const by = parseFixed(divisor);
      return new Map(
        holdings[at]!.map((one) => [one.asset, divide(holdingValue(one, quotes(one.asset)), by, POINT_PLACES)]),
      );
    });
  });
}

async function closesOn(
  db: Queries,
  ticker: string,
  days: readonly Day[],
  known: PointInTime,
): Promise<Map<Day, Held>> {
  const rows = await db.$queryRaw<(Omit<Held, "known"> & { day: Day; publishedAt: Date; batch: number })[]>`
    SELECT DISTINCT ON (c.day) day::text, "compositionHash" AS composition, details ->> 'divisor' AS divisor,
      details -> 'exitPrices' AS "exitPrices", "publishedAt", batch
    FROM "Close" c WHERE ticker = ${ticker} AND c.day = ANY(${days}::text[]::date[]) AND ${wasPublished("c", known)}
    ORDER BY c.day, batch DESC`;
  return new Map(
    rows.map(({ day, publishedAt, batch, ...held }) => [
      day,
      { ...held, known: { at: instantOf(publishedAt), batch } },
    ]),
  );
}

/**
 * The index valued on some of its closing days, oldest first, at their closing prices. With `andChanges`, also
 * on each day between them after which its holdings changed. Only those days' prices are read.
 */
export async function valuationsOn(
  db: Queries,
  index: Methodology,
  closing: readonly Day[],
  { andChanges, ...known }: PointInTime & { readonly andChanges?: boolean },
): Promise<Valuation[]> {
  const [first, last] = [closing[0]!, closing.at(-1)!];
  const steps = await stepsOf(db, index.ticker, first, last, known);
  const changed = new Map(steps.filter(({ timing }) => timing === "close").map((step) => [step.day, step]));
  const recomposed = [...changed.values()].flatMap((step) => (andChanges && !isReinvestment(step) ? step.day : []));
  const days = [...new Set([...closing, ...recomposed])].filter((day) => day >= first).sort();
  const closes = await closesOn(db, index.ticker, days, known);

  const valuations: Valuation[] = [];
  for (const day of days) {
    const after = changed.get(day);
    const before = closes.get(day) ?? {
      ...steps.findLast((step) => step.day < day || (step.day === day && step.timing === "open"))!,
      known: after!.known,
    };
    const [atClose, afterClose] =
      after && after.known.batch !== before.known.batch
        ? [...(await pointsOf(db, index, day, [before])), ...(await pointsOf(db, index, day, [after]))]
        : await pointsOf(db, index, day, after ? [before, after] : [before]);
    valuations.push({ day, atClose: atClose!, afterClose: afterClose ?? atClose! });
  }
  return valuations;
}

export function weightsIn(points: Points): Map<string, DecimalText> {
  const total = [...points.values()].reduce(add, FIXED_ZERO);
  const share = (part: Fixed): Fixed => (total.digits > 0n ? divide(part, total, WEIGHT_PLACES) : FIXED_ZERO);
  return new Map([...points].map(([asset, part]) => [asset, fixedText(share(part))]));
}
