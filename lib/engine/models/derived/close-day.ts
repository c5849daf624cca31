import { Refusal } from "../../../core/errors";
import { Decimal, ONE, sum, ZERO, type DecimalText } from "../../../core/numbers/decimal";
import { daysBetween, type Day } from "../../../core/time/day";
import { INPUT_DAYS } from "../../pricing/close-rule";
import { versionOn, type IndexDefinition } from "../../rules";
import type { Level } from "../model";
import type { Anchor, AtClose, TermName } from "./formula";
import { lastFixing, lastLevel, levelOn, type Inputs } from "./inputs";
import { derivedKindOf, derivedNeedsOf, rateOf, type DerivedFormula, type DerivedRules } from "./rules";

// A level that is exactly halfway between two must not round down because 1/360 has no last digit.
const DIGITS_KEPT = 40;

/** All that a derived index carries from one close to the next. It is plain JSON. */
export interface DerivedBook {
  readonly last: Anchor;
  /** Where its return is measured from, if not `last`. */
  readonly reset?: Anchor;
  /** The formula's own. */
  readonly memory?: unknown;
}

export interface DerivedClose extends Level {
  /** The close that its return is measured from. Absent on the base date. */
  readonly from?: Anchor;
  /** What each adds to that return, as a fraction. */
  readonly terms: Partial<Record<TermName, DecimalText>>;
  /** The level that it read of each underlying. */
  readonly underlyings: Readonly<Record<string, Level>>;
  readonly fixing?: { readonly rate: string; readonly date: Day; readonly percent: DecimalText };
  readonly exposure?: DecimalText;
  readonly volatility?: DecimalText;
  /** After this close. The next follows from it and from published inputs alone. */
  readonly book: DerivedBook;
}

const derivedRulesOn = (index: IndexDefinition, day: Day): DerivedRules => versionOn(index, day) as DerivedRules;

function atClose(index: IndexDefinition, { close }: DerivedRules, inputs: Inputs, day: Day): AtClose {
  const calendar = close.calendar === INPUT_DAYS ? undefined : inputs.market.calendar(close.calendar);
  return { ...inputs, day, currency: index.currency, calendar };
}

/** On its calendar's days, or else on those on which its underlying, or else its rate, has a value. */
export function hasDerivedClose(index: IndexDefinition, inputs: Inputs, day: Day): boolean {
  if (day === index.base.date) return true;
  const rules = derivedRulesOn(index, day);
  const { calendar } = atClose(index, rules, inputs, day);
  if (calendar) return calendar.isBusinessDay(day);
  const { underlyings } = derivedNeedsOf(rules);
  if (underlyings.length === 0) return lastFixing(inputs.market, rateOf(rules.formula)!, day)?.date === day;
  return underlyings.some((name) => lastLevel(inputs.underlying(name), day)?.day === day);
}

const mapValues = <From, To>(record: Readonly<Record<string, From>>, to: (value: From) => To): Record<string, To> =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, to(value)]));

const levelsRead = (formula: DerivedFormula, { underlying, day }: AtClose): DerivedClose["underlyings"] =>
  Object.fromEntries(
    derivedNeedsOf({ formula }).underlyings.map((name) => {
      const known = levelOn(underlying(name), day);
      return [name, { day: known.day, level: known.level }];
    }),
  );

function begun(formula: DerivedFormula, at: AtClose, last: Anchor, before?: Anchor): DerivedBook {
  const kind = derivedKindOf(formula);
  const memory = kind.begin?.(formula, at, last, before);
  return { last, ...(kind.resetsOn && { reset: last }), ...(memory !== undefined && { memory }) };
}

/** A version with another formula takes over from the last close, as from a reset. */
function underFormula(index: IndexDefinition, rules: DerivedRules, inputs: Inputs, book: DerivedBook): DerivedBook {
  const { formula } = rules;
  const earlier = derivedRulesOn(index, book.last.day).formula;
  const settings = ({ cites, rounding, chain, ...own }: DerivedFormula): string => JSON.stringify(own);
  if (earlier === formula || settings(earlier) === settings(formula)) return book;
  const at = atClose(index, rules, inputs, book.last.day);
  return begun(formula, at, { ...book.last, underlyings: mapValues(levelsRead(formula, at), ({ level }) => level) });
}

function fixingFor(formula: DerivedFormula, { market }: Inputs, start: Day): DerivedClose["fixing"] {
  const rate = rateOf(formula);
  if (!rate) return undefined;
  const known = lastFixing(market, rate, start);
  if (known) return { rate, date: known.date, percent: known.percent };
  throw new Refusal("invalid-input", `The rate ${rate} has no fixing by ${start}. Give it in a rates file.`);
}

/** One close, from the book that the close before left. With none, it is the base date's. */
export function closeDerived(index: IndexDefinition, inputs: Inputs, day: Day, given?: DerivedBook): DerivedClose {
  const rules = derivedRulesOn(index, day);
  const { formula } = rules;
  const [kind, at] = [derivedKindOf(formula), atClose(index, rules, inputs, day)];
  const underlyings = levelsRead(formula, at);
  const settle = (exact: Decimal): { level: DecimalText; last: Anchor } => {
    const kept = Decimal.max(exact, ZERO).toSignificantDigits(DIGITS_KEPT);
    const level = kept.toFixed(formula.rounding.level);
    const chained = formula.chain === "published" ? level : kept.toFixed();
    return { level, last: { day, level: chained, underlyings: mapValues(underlyings, (one) => one.level) } };
  };
  if (!given || isAtZero(given)) {
    const { level, last } = settle(given ? ZERO : index.base.value!);
    return { day, level, terms: {}, underlyings, book: given ? { last } : begun(formula, at, last) };
  }

  const book = underFormula(index, rules, inputs, given);
  const from = book.reset ?? book.last;
  const fixing = fixingFor(formula, inputs, from.day);
  const years = Decimal.div(daysBetween(from.day, day), "dayCount" in formula ? formula.dayCount : 360);
  const rate = Decimal.div(fixing?.percent ?? 0, 100).plus("rateSpread" in formula ? formula.rateSpread : 0);
  const growthOf = (name: string): Decimal => {
    const growth = Decimal.div(underlyings[name]!.level, from.underlyings[name]!);
    if (growth.isFinite()) return growth;
    throw new Refusal("invalid-input", `${name} stood at zero on ${from.day}, so it has no return to follow.`);
  };
  const period = { ...at, from, memory: book.memory, growthOf, years, interest: rate.times(years) };
  const { terms, exposure, volatility, memory } = kind.close(formula, period);

  const { level, last } = settle(sum(Object.values(terms)).plus(ONE).times(from.level));
  const isReset = !isAtZero({ last }) && kind.resetsOn?.(formula, day, at.calendar!);
  return {
    day,
    level,
    from,
    terms: mapValues(terms, (term) => term.toFixed()),
    underlyings,
    ...(fixing && { fixing }),
    ...(exposure && { exposure: exposure.toFixed() }),
    ...(volatility && { volatility: volatility.toFixed() }),
    book: isReset ? begun(formula, at, last, book.last) : { ...book, last, ...(memory !== undefined && { memory }) },
  };
}

export const isAtZero = ({ last }: DerivedBook): boolean => new Decimal(last.level).isZero();
