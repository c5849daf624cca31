import type { DecimalText } from "../../core/numbers/decimal";
import type { Day } from "../../core/time/day";
import { mainTickerOf, type IndexDefinition } from "../rules";
import type { ReviewDates } from "../schedule/dates";
import type { LimitCheck } from "../weighting/limit-check";
import type { Reason, Warning } from "./reason";
import type { RecordedInput } from "./recorded-inputs";

export interface WeightedConstituent {
  readonly asset: string;
  /** The target weight, which holds at the close of the data date or of the rebalance, as the formula says. */
  readonly weight: DecimalText;
  /** The supply on the data date. With no divisor: the shares that make up one point of the level then. */
  readonly quantity: DecimalText;
  readonly capFactor: DecimalText;
  /** Where the index is weighted by free float. The quantity is then that part of the supply. */
  readonly freeFloat?: DecimalText;
}

/** What a review decides, and so what is approved and what a rebalance carries out. */
export interface ReviewOutcome {
  readonly dates: ReviewDates;
  /** Largest first. With none, the index keeps its composition. */
  readonly components: readonly WeightedConstituent[];
  /** Best-ranked first. */
  readonly reserves: readonly { readonly asset: string; readonly quantity: DecimalText }[];
}

/** Why one asset is in or out, and how it came by its weight. */
export interface Assessment {
  readonly asset: string;
  readonly selected: boolean;
  readonly current: boolean;
  readonly rank?: number;
  readonly figures?: Readonly<Record<"price" | "supply" | "marketCap" | "adtv", DecimalText>>;
  /** Its category or family, where the rules have groups. */
  readonly group?: string;
  /** The parts of its score, and their sum, where the rules give one. */
  readonly scores?: readonly { readonly label: string; readonly value: DecimalText }[];
  readonly score?: DecimalText;
  readonly reasons: readonly Reason[];
}

export interface Review {
  readonly ticker: string;
  readonly version: string;
  readonly outcome: ReviewOutcome;
  readonly warnings: readonly Warning[];
  /** What outside parties supplied, where the rules name any. */
  readonly inputs?: readonly RecordedInput[];
  /** Each bound that the weighting states, if an explanation was asked for. */
  readonly limits?: readonly LimitCheck[];
  /** Every asset considered, constituents first. Empty unless an explanation was asked for. */
  readonly assessments: readonly Assessment[];
}

/** What people have decided. Without it every review takes effect, as in a back-test. */
export interface Decisions {
  /** A review whose rebalance is on this day or later takes effect only if it was approved. */
  readonly governedFrom: Day;
  readonly approved: readonly { readonly ticker: string; readonly outcome: ReviewOutcome }[];
  /** An approval then says only that a review takes place, and the rules decide it again. */
  readonly rerunReviews?: boolean;
}

/** Those of the reviews that an index is to carry out. */
export function reviewsOf(index: IndexDefinition, approved: Decisions["approved"]): ReviewOutcome[] {
  return approved.flatMap(({ ticker, outcome }) => (ticker === mainTickerOf(index) ? outcome : []));
}
