import { Refusal } from "../core/errors";
import { isReinvestment } from "../engine/models/holdings/dividends";
import { moveTo } from "../engine/models/holdings/formula";
import { holdingsFrom } from "../engine/models/holdings/rebalance";
import { holdingsRulesOn } from "../engine/models/holdings/rules";
import { levelOf, linesOf, marketValue, quotesOn, type Line } from "../engine/models/holdings/valuation";
import type { DecimalText } from "../core/numbers/decimal";
import { marketFor } from "../engine/overrides/overridden-market";
import { priceTermsOn } from "../engine/rules";
import type { Day } from "../core/time/day";
import type { Instant } from "../core/time/instant";
import type { Knowledge } from "../market/store/knowledge";
import type { Methodology } from "../methodology/schema";
import type { Scope } from "../platform/context";
import { stepsOf } from "../calculation/changes";
import type { Queries } from "../platform/database/client";
import type { OpenedClose } from "./constituents";
import { marketAtClose } from "../calculation/market-at-close";
import { outlookFrom } from "../calculation/outlook";
import type { PendingReview } from "../calculation/pending-review";
import { phaseOn, targetOf } from "./running-phase";

/** What an index would hold if its announced review took effect at one close, or its phased rebalance ended there. */
export interface ProForma extends PendingReview {
  readonly lines: readonly Line[];
  readonly divisor: DecimalText;
  readonly level: DecimalText;
}

/** The same whether or not a review is being prepared. */
const noProForma = (ticker: string, day: Day): string =>
  `${ticker} has no pro-forma file for ${day}. There is one for each close from a review's announcement to its rebalance.`;

/** A list's shares allow for the splits that were known when it was announced, which the close may not have seen. */
async function knownFor(db: Queries, { publishedAt, batch }: OpenedClose, review?: PendingReview): Promise<Knowledge> {
  const at = review?.outcome.dates.sharesDate && review.announcedAt;
  if (!at || at < publishedAt) return { at: publishedAt, batch };
  const { _max } = await db.batch.aggregate({ _max: { id: true }, where: { recordedAt: { lte: new Date(at) } } });
  return { at, batch: _max.id ?? batch };
}

export async function proFormaAt(
  scope: Scope,
  methodology: Methodology,
  close: OpenedClose,
  at?: Instant,
): Promise<ProForma> {
  const { db } = scope;
  const { ticker } = methodology;
  const { day, constituents, exitPrices } = close;
  const phase = await phaseOn(db, methodology, day, at);
  // It was announced before its first step.
  const { review } = await outlookFrom(scope, methodology, phase?.day ?? day, at);
  const { outcome } = phase ?? review ?? {};
  if (!outcome) throw new Refusal("not-found", noProForma(ticker, day));

  // On the day itself it must be what was carried out, also where only the rebalance was restated.
  const done = (await stepsOf(db, ticker, day, day, { at })).find(
    (step) => step.day === day && step.cause === "rebalance",
  );
  const known = done?.known ?? (await knownFor(db, close, review));
  const target = phase && (await targetOf(db, methodology, phase, day, known));
  const seen = await marketAtClose(db, methodology, { day, known }, [
    ...constituents,
    ...(target ?? outcome.components),
  ]);
  const { index } = seen;
  const market = marketFor(index, seen.market);
  const { formula } = holdingsRulesOn(index, day);
  const quotes = quotesOn(market, day, priceTermsOn(index, day), exitPrices);
  const held = { holdings: constituents, divisor: close.changes.findLast(isReinvestment)?.divisor ?? close.divisor };
  const { holdings, divisor } =
    outcome.components.length > 0
      ? moveTo(target ?? holdingsFrom(outcome, { index, market, day }, quotes, constituents), held, formula, quotes)
      : held;
  const level = levelOf(marketValue(holdings, quotes), divisor, formula.rounding.level);
  return { announcedAt: review?.announcedAt, outcome, lines: linesOf(holdings, quotes), divisor, level };
}
