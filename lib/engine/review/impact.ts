import { firstPosition } from "../models/holdings/close-day";
import { moveTo } from "../models/holdings/formula";
import type { Book } from "../models/holdings/holdings";
import { holdingsFrom } from "../models/holdings/rebalance";
import { holdingsRulesOn } from "../models/holdings/rules";
import { levelOf, linesOf, marketValue, quotesOn } from "../models/holdings/valuation";
import type { Market } from "../market/market";
import { Decimal, sum, type DecimalText } from "../../core/numbers/decimal";
import { toDecimal } from "../../core/numbers/fixed";
import { marketFor } from "../overrides/overridden-market";
import { priceTermsOn, type IndexDefinition } from "../rules";
import type { ReviewOutcome } from "./review";

export interface WeightChange {
  readonly asset: string;
  readonly change: "added" | "removed" | "kept";
  readonly before: DecimalText;
  readonly after: DecimalText;
  readonly quantity?: DecimalText;
  readonly capFactorBefore?: DecimalText;
  readonly capFactor?: DecimalText;
}

/** What a review would do if it took effect at the close of its data date. */
export interface Impact {
  readonly weights: readonly WeightChange[];
  /** One way: half the sum of the weights' moves. */
  readonly turnover: DecimalText;
  readonly level: DecimalText;
  readonly valueBefore: DecimalText;
  readonly valueAfter: DecimalText;
  readonly divisorBefore?: DecimalText;
  readonly divisor: DecimalText;
}

/** `book` is the index after the close of the data date. Nothing held and nothing chosen has no impact. */
export function impactOf(
  index: IndexDefinition,
  outcome: ReviewOutcome,
  book: Pick<Book, "holdings" | "divisor"> | undefined,
  original: Market,
): Impact | undefined {
  const market = marketFor(index, original);
  const day = outcome.dates.dataDate;
  const held = book?.holdings ?? [];
  if (outcome.components.length === 0 && held.length === 0) return undefined;

  const { formula } = holdingsRulesOn(index, day);
  const quotes = quotesOn(market, day, priceTermsOn(index, day));
  const chosen = outcome.components.length > 0 ? holdingsFrom(outcome, { index, market, day }, quotes, held) : held;
  const { holdings: coming, divisor } = book
    ? moveTo(chosen, book, formula, quotes)
    : firstPosition({ index, day }, outcome, chosen, quotes);
  const [old, next] = [held, coming].map(
    (holdings) => new Map(linesOf(holdings, quotes).map((line) => [line.asset, line])),
  );
  const targets = new Map(outcome.components.map(({ asset, weight }) => [asset, weight]));
  const weights = [...new Set([...targets.keys(), ...old!.keys()])].map((asset): WeightChange => {
    const [before, after] = [old!.get(asset), next!.get(asset)];
    return {
      asset,
      change: !before ? "added" : !after ? "removed" : "kept",
      before: before?.weight ?? "0",
      after: targets.get(asset) ?? after?.weight ?? "0",
      quantity: after?.quantity,
      capFactorBefore: before?.capFactor,
      capFactor: after?.capFactor,
    };
  });

  const [valueBefore, valueAfter] = [marketValue(held, quotes), marketValue(coming, quotes)];
  return {
    weights,
    turnover: sum(weights.map(({ before, after }) => new Decimal(after).minus(before).abs()))
      .dividedBy(2)
      .toFixed(),
    level: levelOf(valueAfter, divisor, formula.rounding.level),
    valueBefore: toDecimal(valueBefore).toFixed(),
    valueAfter: toDecimal(valueAfter).toFixed(),
    divisorBefore: book?.divisor,
    divisor,
  };
}
