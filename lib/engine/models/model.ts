import type { z } from "zod";
import type { DecimalText } from "../../core/numbers/decimal";
import type { Day } from "../../core/time/day";
import type { Market } from "../market/market";
import type { Needs } from "../needs";
import type { Warning } from "../review/reason";
import type { Decisions, Review, ReviewOutcome } from "../review/review";
import type { IndexDefinition } from "../rules";
import type { Equations, GuideSection } from "./guide-text";
import type { Change } from "./holdings/holdings";
import type { Line } from "./holdings/valuation";

/** An index after a day's close, as plain JSON. `book` is what it carries to the next, and absent until it starts. */
export type IndexState<Book = object> = { readonly day: Day; readonly book?: Book };

export type Level = { readonly day: Day; readonly level: DecimalText };

/** An index that holds nothing has no changes and no reviews. */
export interface IndexRun<Kept extends IndexState = IndexState, Close extends Level = Level> {
  readonly closes: Close[];
  readonly changes: Change[];
  /** The reviews that the rules decided alone. */
  readonly reviews: Review[];
  /** The state after each rebalance, with its review, and after each month. A replay can start from any. */
  readonly checkpoints: { readonly state: Kept; readonly outcome?: ReviewOutcome }[];
  readonly warnings: (Warning & { readonly day: Day })[];
  state: Kept;
}

/** What an index of our own has published, for those that follow its level. */
export interface Published {
  readonly currency: string;
  /** Oldest first. If it is being calculated too, they end where that calculation resumes. */
  readonly closes: readonly Level[];
  /** Each currency's share of what it held after a close, for the days on which a hedge over it is reset. */
  readonly currencies?: ReadonlyMap<Day, Readonly<Record<string, DecimalText>>>;
}

export interface RunInputs {
  /** The indices to calculate, with all that they are built on. */
  readonly indices: readonly IndexDefinition[];
  readonly market: Market;
  readonly decisions?: Decisions;
  readonly through: Day;
  /** By ticker. */
  readonly published?: ReadonlyMap<string, Published>;
  /** Every index's run so far. Each day, one closes after those that it is built on. */
  readonly runs: ReadonlyMap<string, IndexRun>;
}

/** Takes one index through every calendar day in turn. */
export interface Runner {
  /** Runs before any index closes that day. */
  prepare?(day: Day): void;
  /** Adds the day's close to the run, if there is one, and moves its state to that day. */
  closeDay(day: Day): void;
}

/** One figure on the way to a level. */
export type Working = Readonly<{ label: string; value: DecimalText; note: string; places?: number }>;

/** A kind of index. The kinds of formula in its schema tell its documents from those of other models. */
export interface Model<Schema extends z.ZodType, Kept extends IndexState, Close extends Level> {
  /** One version of its rules. */
  readonly schema: Schema;
  /** What is wrong between rules that are each right by themselves. */
  conflicts?(rules: z.output<Schema>): { path: PropertyKey[]; message: string }[];
  needs(rules: z.output<Schema>): Needs;
  /** Its state on the eve of its base date. */
  start(eve: Day): Kept;
  runner(index: IndexDefinition, run: IndexRun<Kept, Close>, inputs: RunInputs): Runner;
  /** The figures that lead to a published level. `lines` are what the index held, at their prices. */
  explain(rules: z.output<Schema>, close: Omit<Close, "holdings">, currency: string, lines: readonly Line[]): Working[];
  /** Its parts of the guide. When it closes, and at which prices, is said for every model. */
  describe(rules: z.output<Schema>, index: Pick<IndexDefinition, "currency" | "returnType">): GuideSection[];
  equations(rules: z.output<Schema>, index: IndexDefinition): Equations[];
}
