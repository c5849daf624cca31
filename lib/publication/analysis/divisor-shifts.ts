import { stepsOf, type Step } from "../../calculation/changes";
import { holdingsOfEach } from "../../calculation/compositions/store";
import { withOverrides } from "../../calculation/indices";
import { wasPublished, type PointInTime } from "../../calculation/point-in-time";
import { groupBy } from "../../core/collections";
import { add, divide, FIXED_ZERO, multiply, parseFixed, subtract, type Fixed } from "../../core/numbers/fixed";
import { addDays, type Day } from "../../core/time/day";
import { beforeOpen } from "../../engine/models/holdings/before-open";
import { isReinvestment } from "../../engine/models/holdings/dividends";
import { bareBook, type Dividend, type Holding } from "../../engine/models/holdings/holdings";
import { quotesAtOpen } from "../../engine/models/holdings/next-open";
import { cashIn, holdingValue, quotesOn, type Quotes } from "../../engine/models/holdings/valuation";
import { marketFor } from "../../engine/overrides/overridden-market";
import { priceTermsOn } from "../../engine/rules";
import { loadMarket } from "../../market/store/load-market";
import { loadOverrides } from "../../market/store/overrides";
import type { Methodology } from "../../methodology/schema";
import type { Queries } from "../../platform/database/client";
import { remembering } from "../../platform/remember";
import { POINT_PLACES, type Points } from "./valuations";

/** A morning's, or an evening's, corporate actions that the divisor absorbed. */
interface Absorption {
  readonly before: Step;
  readonly after: Step;
}

function absorptionsIn(steps: readonly Step[], first: Day): Absorption[] {
  const places = steps.flatMap((step, at) =>
    step.day > first && (step.timing === "open" || isReinvestment(step)) ? at : [],
  );
  return [...groupBy(places, (at) => steps[at]!.day + steps[at]!.timing).values()]
    .map((run) => ({ before: steps[run[0]! - 1]!, after: steps[run.at(-1)!]! }))
    .filter(({ before, after }) => after.timing === "close" || before.divisor !== after.divisor);
}

const remembered = remembering<Points>(50);

/**
 * Where the divisor absorbs a corporate action, points pass from its stock to all constituents, and none of them has
 * earned or lost those. This gives them back, between the first and the last of the `valued` days. Those days'
 * valuations already take in what follows their closes.
 */
export async function divisorShifts(
  db: Queries,
  methodology: Methodology,
  valued: readonly Day[],
  known: PointInTime,
): Promise<Points> {
  const steps = await stepsOf(db, methodology.ticker, valued[0]!, valued.at(-1)!, known);
  const absorptions = absorptionsIn(steps, valued[0]!);
  if (absorptions.length === 0) return new Map();
  // A broad index has a dividend nearly every day, so the market is read once, as the last change knew it.
  const cut = steps.at(-1)!.known;
  const key = [methodology.ticker, valued, cut, Math.max(...absorptions.map(({ after }) => after.known.batch))];
  return remembered(db, key, () => shiftsOf(db, methodology, { absorptions, valued, cut }, known));
}

interface Period {
  readonly absorptions: readonly Absorption[];
  readonly valued: readonly Day[];
  readonly cut: Step["known"];
}

async function shiftsOf(
  db: Queries,
  methodology: Methodology,
  { absorptions, valued, cut }: Period,
  known: PointInTime,
): Promise<Points> {
  const [{ ticker }, first, last] = [methodology, valued[0]!, valued.at(-1)!];
  const shifts = new Map<string, Fixed>();

  const hashes = [...new Set(absorptions.flatMap(({ before, after }) => [before.composition, after.composition]))];
  const compositions = await holdingsOfEach(db, hashes);
  const held = new Map(hashes.map((hash, at) => [hash, compositions[at]!]));
  const assets = new Set<string>();
  for (const holdings of compositions) for (const { asset } of holdings) assets.add(asset);

  const index = withOverrides(methodology, await loadOverrides(db, cut.batch));
  const window = {
    known: cut,
    indices: [index],
    from: addDays(absorptions[0]!.after.day, -1),
    through: last,
    assets: [...assets],
  };
  const market = marketFor(index, await loadMarket(db, window));
  const paid = await db.$queryRaw<{ day: Day; dividends: Dividend[] | null }[]>`
    SELECT DISTINCT ON (c.day) day::text, details -> 'dividends' AS dividends FROM "Close" c
    WHERE ticker = ${ticker} AND c.day > ${first}::date AND c.day <= ${last}::date AND ${wasPublished("c", known)}
    ORDER BY c.day, batch DESC`;
  const dividendsOn = new Map(paid.map(({ day, dividends }) => [day, dividends ?? []]));

  const shift = (asset: string, value: Fixed, divisor: Fixed, combine = add): void =>
    void shifts.set(asset, combine(shifts.get(asset) ?? FIXED_ZERO, divide(value, divisor, POINT_PLACES)));
  const shiftAll = ({ composition, divisor }: Step, quotes: Quotes, combine: typeof add): void => {
    const by = parseFixed(divisor);
    for (const holding of held.get(composition)!)
      shift(holding.asset, holdingValue(holding, quotes(holding.asset)), by, combine);
  };
  for (const { before, after } of absorptions) {
    const { day, timing } = after;
    const pricedOn = timing === "open" ? addDays(day, -1) : day;
    const closing = quotesOn(market, pricedOn, priceTermsOn(index, pricedOn));
    const holdings: readonly Holding[] = held.get(before.composition)!;
    if (timing === "close") {
      // A day without a close has no record of its dividends.
      const dividends =
        dividendsOn.get(day) ??
        beforeOpen({ index, market, day }, bareBook({ holdings, divisor: before.divisor }, day)).dividends;
      for (const dividend of dividends) shift(dividend.asset, cashIn([dividend], closing), parseFixed(before.divisor));
      if (valued.includes(day)) continue;
      // Only the divisor differs, so one division gives what passes to each constituent.
      const [old, now] = [parseFixed(before.divisor), parseFixed(after.divisor)];
      const [fall, both] = [subtract(now, old), multiply(old, now)];
      for (const holding of holdings)
        shift(holding.asset, multiply(holdingValue(holding, closing(holding.asset)), fall), both);
    } else {
      shiftAll(before, closing, add);
      shiftAll(after, quotesAtOpen(closing, holdings, [{ ...after, holdings }], { index, market }), subtract);
    }
  }
  return shifts;
}
