import { formatNumber } from "../core/numbers/format";
import type { IndexReturn } from "./actions/corporate-actions";
import { treatmentOf } from "./actions/treatment";
import type { CloseRule } from "./pricing/close-rule";
import type { CloseTerms } from "./pricing/last-close";
import type { Decimal } from "../core/numbers/decimal";
import type { Override } from "./overrides/override";
import type { Day, Month } from "../core/time/day";

/** One dated version of an index's rules, as far as every model has them. */
export interface Rules {
  readonly version: string;
  readonly effective: Day;
  readonly close: CloseRule;
  readonly formula: { readonly kind: string; readonly cites: string; readonly rounding: { readonly level: number } };
}

/** As much of a methodology as a calculation needs. */
export interface IndexDefinition {
  readonly ticker: string;
  readonly currency: string;
  /** Price return, if left out. */
  readonly returnType?: IndexReturn;
  readonly base: {
    readonly date: Day;
    /** It has one of the two. */
    readonly value?: Decimal;
    readonly divisor?: Decimal;
    /** The month whose review gives the first composition, if not the base date's. */
    readonly review?: Month;
    /** That review's data date, if not the schedule's. */
    readonly dataDate?: Day;
    /** The first day of a history that holds the base date's quantities. */
    readonly backCastFrom?: Day;
    /** Where the index starts if the data gives it no constituent on its base date. */
    readonly rebaseAt?: "value" | "price";
  };
  readonly cessation?: { readonly lastDay: Day };
  /** Of a variant: the main index of its document, whose reviews it takes. */
  readonly variantOf?: { readonly ticker: string; readonly currency: string };
  /** Oldest first. */
  readonly versions: readonly [Rules, ...Rules[]];
  /** The acts of discretion that apply to it. */
  readonly overrides?: readonly Override[];
}

/** "1,000", or "Divisor 0.15" where the index starts from one. */
export const baseInWords = ({ value, divisor }: IndexDefinition["base"], places?: number): string =>
  value ? formatNumber(value, places) : `Divisor ${formatNumber(divisor!)}`;

/** The ticker under which a series is reviewed and its document is kept: a variant's main index, or else its own. */
export const mainTickerOf = ({ ticker, variantOf }: Pick<IndexDefinition, "ticker" | "variantOf">): string =>
  variantOf?.ticker ?? ticker;

/** The version in force on a day. The first one also governs the back-test before it. */
export function versionOn<Version extends Rules>(
  index: { readonly versions: readonly [Version, ...Version[]] },
  day: Day,
): Version {
  let at = index.versions.length - 1;
  while (at > 0 && index.versions[at]!.effective > day) at--;
  return index.versions[at]!;
}

/** That day, or the index's last one if it has ceased by then. */
export function whileAlive({ cessation }: Pick<IndexDefinition, "cessation">, day: Day): Day {
  return cessation && cessation.lastDay < day ? cessation.lastDay : day;
}

export const isAliveOn = (index: Pick<IndexDefinition, "cessation">, day: Day): boolean =>
  whileAlive(index, day) === day;

export function priceTermsOn(index: IndexDefinition, day: Day): CloseTerms {
  const rules = versionOn(index, day);
  const rounding = { price: 18, fx: 18, ...rules.formula.rounding };
  return { currency: index.currency, rounding, close: rules.close, spinOff: treatmentOf(rules).spinOff };
}
