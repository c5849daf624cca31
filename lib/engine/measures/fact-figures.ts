import { Refusal } from "../../core/errors";
import { factOf, FREE_FLOAT, freeFloatOf, numberOf, type FactSource } from "../facts";
import { splitFactor } from "../market/quotes";
import type { Fact } from "../market/records";
import type { Decimal } from "../../core/numbers/decimal";
import type { ReviewDates } from "../schedule/dates";
import type { Candidate } from "../selection/candidate";

// Facts that hold numbers, as a review reads them.

interface Source extends FactSource {
  readonly dates: ReviewDates;
}

const isFloat = (name: string): boolean => /(^|[^a-z]|free)float($|[^a-z])/.test(name);
const countsShares = (name: string): boolean => /(^|_)(shares|supply)(_outstanding|_in_issue)?$/.test(name);
const isPercentage = ({ value }: Fact): boolean => value.endsWith("%");

/** `needed` says what cannot be done without the fact. */
export function unknownFact(asset: string, name: string, { dates }: Source, needed: string): Refusal {
  const example = isFloat(name) ? "100%" : "0";
  return new Refusal(
    "invalid-input",
    `${asset} has no ${name} by ${dates.dataDate}, and ${needed}. Give the fact, or state what holds without it, as in assume: { ${name}: ${example} }.`,
  );
}

/** A free float is never guessed: the whole supply in its place would overweight the asset. */
function read(asset: string, name: string, source: Source): { fact: Fact; value: Decimal } | undefined {
  const fact = factOf(source, asset, name, source.dates.dataDate);
  const value = numberOf(fact);
  if (value) return { fact: fact!, value };
  if (!isFloat(name)) return undefined;
  const assumed = { date: source.dates.dataDate, asset, fact: FREE_FLOAT, value: source.assume?.[FREE_FLOAT] ?? "" };
  const share = numberOf(assumed);
  if (!share) throw unknownFact(asset, name, source, "the review needs its free float");
  return { fact: assumed, value: share };
}

const inTodaysUnits = ({ asset, date, givenFor }: Fact, count: Decimal, { market, dates }: Source): Decimal =>
  count.times(splitFactor(market, asset, givenFor ?? date, dates.dataDate));

/** The number of units that a fact gives on the data date. A percentage is of the supply. */
export function unitsOf({ asset, supply }: Candidate, name: string, source: Source): Decimal | undefined {
  const { fact, value } = read(asset, name, source) ?? {};
  if (!fact || !value) return undefined;
  // No company has a free float of a hundred shares: that is a percentage without its sign.
  if (fact.fact === FREE_FLOAT && (isPercentage(fact) || value.lessThanOrEqualTo(100)))
    return freeFloatOf(fact)!.times(supply);
  return isPercentage(fact) ? value.times(supply) : inTodaysUnits(fact, value, source);
}

/** A fact's number. One whose name says that it counts shares follows splits. */
export function figureOf({ asset }: Candidate, name: string, source: Source): Decimal | undefined {
  const { fact, value } = read(asset, name, source) ?? {};
  return fact && value && countsShares(name) && !isPercentage(fact) ? inTodaysUnits(fact, value, source) : value;
}
