import { Refusal } from "../../../core/errors";
import { Decimal, ONE, ZERO } from "../../../core/numbers/decimal";
import { toDecimal } from "../../../core/numbers/fixed";
import { formatMonth } from "../../../core/time/day";
import type { ReviewOutcome } from "../../review/review";
import { adjusted, rebalanced, type Moved } from "./after-close";
import { beforeOpen, hasMorning } from "./before-open";
import { hasClose, type DayInputs } from "./close";
import { bareBook, scaled, type Adjustment, type Book, type Holding, type Phase } from "./holdings";
import { assetsMissingFrom } from "./rebalance";
import { holdingsRulesOn } from "./rules";
import { marketValue, type Quotes } from "./valuation";

// A rebalance over several closes keeps the old and the new set of holdings, and the index holds a blend of them.

/** Over how many closes a review that is due is carried out. */
export function phaseLength({ index }: DayInputs, { phase }: Book, { dates }: ReviewOutcome): number {
  if (!phase) return holdingsRulesOn(index, dates.dataDate).schedule?.phaseOver ?? 1;
  throw new Refusal(
    "invalid-input",
    `A rebalance is due, and that of the ${formatMonth(phase.month)} review has had only ${phase.done} of its ${phase.closes} closes. Shorten phaseOver, or move or skip the later review.`,
  );
}

/** Changes both sets alike. One that has lost its last holding has nothing left to change. */
function inBothSets(phase: Phase, change: (set: readonly Holding[]) => readonly Holding[]): Phase {
  const [from, to] = [phase.from, phase.to].map((set) => (set.length > 0 ? change(set) : set));
  return { ...phase, from: from!, to: to! };
}

/** The book, with both sets of its phase as the morning's corporate actions leave them. */
export function withPhaseAtOpen(inputs: DayInputs, book: Book): Book {
  if (!book.phase || !hasMorning(inputs)) return book;
  const opened = (holdings: readonly Holding[]): readonly Holding[] =>
    beforeOpen(inputs, bareBook({ holdings, divisor: book.divisor }, inputs.day)).book.holdings;
  return { ...book, phase: inBothSets(book.phase, opened) };
}

/**
 * (1 - k/n) × the old set + k/n × the new. The cap factors take that, so the quantities stay true. A line that awaits
 * its first price cannot be traded, and stays as it is `held`.
 */
function blendOf({ from, to, done, closes }: Phase, held: readonly Holding[], quotes: Quotes): Holding[] {
  const share = new Decimal(done).dividedBy(closes);
  const lines = new Map<string, { holding: Holding; units: Decimal }>();
  for (const [set, part] of [[to, share] as const, [from, ONE.minus(share)] as const]) {
    for (const holding of part.isZero() ? [] : set) {
      const line = lines.get(holding.asset) ?? { holding, units: ZERO };
      const units = part.times(holding.quantity).times(holding.capFactor).plus(line.units);
      lines.set(holding.asset, { ...line, units });
    }
  }
  const awaited = held.filter(
    ({ asset }) => quotes(asset).isAwaited && [...from, ...to].some((one) => one.asset === asset),
  );
  const traded = [...lines.values()].filter(({ holding }) => !quotes(holding.asset).isAwaited);
  return [
    ...traded.map(({ holding, units }) => ({ ...holding, capFactor: units.dividedBy(holding.quantity).toFixed() })),
    ...awaited,
  ];
}

/** The first step. The new set is what a rebalance at once would hold, scaled to the market value of the old. */
export function phaseStarted(
  inputs: DayInputs,
  old: Book,
  quotes: Quotes,
  review: ReviewOutcome,
  closes: number,
): Moved {
  const { book, changes } = rebalanced(inputs, old, quotes, review);
  const scale = toDecimal(marketValue(old.holdings, quotes)).dividedBy(toDecimal(marketValue(book.holdings, quotes)));
  const to = book.holdings.map((holding) => ({ ...holding, capFactor: scaled(holding.capFactor, scale) }));
  const phase = { month: review.dates.month, done: 1, closes, from: old.holdings, to };
  const isNew = ({ asset }: Holding): boolean =>
    quotes(asset).isAwaited === true && !old.holdings.some((one) => one.asset === asset);
  return adjusted(inputs, { ...book, holdings: old.holdings, divisor: old.divisor, phase }, quotes, {
    cause: "rebalance",
    text: `${changes[0]!.text} This is step 1 of ${closes}, one after each close.`,
    reviewId: review.dates.id,
    leaving: assetsMissingFrom(to, old.holdings),
    holdings: blendOf(phase, [...old.holdings, ...to.filter(isNew)], quotes),
  });
}

/** Takes an asset out of some holdings, if they have it. */
export type Deletion = (holdings: readonly Holding[], reserve?: Holding) => Adjustment | undefined;

/** Deletes from each set. A constituent that was on its way out is not replaced. */
export function deletedInPhase(
  inputs: DayInputs,
  book: Book,
  quotes: Quotes,
  deleteFrom: Deletion,
  reserve?: Holding,
): Moved {
  const { from, to } = book.phase!;
  const ofNew = deleteFrom(to, reserve);
  const ofOld = deleteFrom(from, ofNew && !from.some(({ asset }) => asset === reserve?.asset) ? reserve : undefined);
  const phase = { ...book.phase!, from: ofOld?.holdings ?? from, to: ofNew?.holdings ?? to };
  const { cause, text } = (ofNew ?? ofOld)!;
  return adjusted(inputs, { ...book, phase }, quotes, { cause, text, holdings: blendOf(phase, book.holdings, quotes) });
}

/** The next step, on a day with a close. A line that the index has dropped meanwhile leaves both sets. */
export function phaseContinued(inputs: DayInputs, { phase: given, ...book }: Book, quotes: Quotes): Moved {
  const held = new Set(book.holdings.map(({ asset }) => asset));
  const before = inBothSets(given!, (set) => set.filter(({ asset }) => held.has(asset)));
  if (!hasClose(inputs)) return { book: { ...book, phase: before }, changes: [] };

  const phase = { ...before, done: before.done + 1 };
  const { month, done, closes, to } = phase;
  const holdings = blendOf(phase, book.holdings, quotes);
  // A line that was spun off from the old set and cannot yet be sold leaves after its first price.
  const unpriced = [...new Set([...(book.unpriced ?? []), ...assetsMissingFrom(to, holdings)])];
  const next = done < closes ? { ...book, phase } : { ...book, ...(unpriced.length > 0 && { unpriced }) };
  const text = `Step ${done} of ${closes} of the rebalance to the ${formatMonth(month)} review.`;
  return adjusted(inputs, next, quotes, { cause: "rebalance", text, holdings });
}
