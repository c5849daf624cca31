import type { CorporateActionKind, CorporateAction } from "../../engine/market/records";
import type { Field } from "../../engine/market/series";
import { Decimal, type DecimalText } from "../../core/numbers/decimal";
import { toDecimal, type Fixed } from "../../core/numbers/fixed";
import { formatNumber, formatPercent } from "../../core/numbers/format";
import type { Day } from "../../core/time/day";

export const CHECK_NAMES = {
  "missing-price": "Missing price",
  "stale-price": "Stale price",
  "trade-gap": "Missed trades",
  "price-jump": "Price jump",
  "missing-supply": "Missing supply",
  "supply-jump": "Supply jump",
  "likely-split": "Likely split",
  "unfollowed-split": "Split not in the price",
  "duplicate-event": "Duplicate corporate action",
  "misdated-event": "Corporate action not on its date",
  "unfollowed-terms": "Distribution not in the price",
  "other-share-count": "Dividend on the other share count",
  "split-not-in-supply": "Split not in the supply",
  "misspelt-asset": "Corporate action for a similar id",
  "unlisted-event": "Corporate action not listed",
  "reused-ticker": "Reused ticker",
  "price-disagreement": "Sources differ on a price",
  "supply-disagreement": "Sources differ on a supply",
  "missing-rate": "Missing exchange rate",
  "stale-rate": "Stale exchange rate",
  "rate-jump": "Exchange rate jump",
  "rate-disagreement": "Sources differ on an exchange rate",
} as const;
export type CheckName = keyof typeof CHECK_NAMES;

/** What would settle a query, if the data is wrong. */
export type SuggestedFix =
  | { readonly kind: "input"; readonly field: Field; readonly value?: DecimalText }
  | { readonly kind: "rate"; readonly value?: DecimalText }
  | { readonly kind: "event"; readonly event: CorporateActionKind; readonly date: Day }
  | { readonly kind: "source"; readonly source: string }
  | { readonly kind: "split"; readonly ratio: DecimalText };

/** What a check says of one asset or one exchange rate, or of many at once. */
export interface DataQuery {
  readonly check: CheckName;
  /** For an exchange rate its currency. Empty where it has `parts`. */
  readonly asset: string;
  /** Looking at this day again gives the same query, for as long as the data stays the same. */
  readonly day: Day;
  /** The figures in question. With others, it is another query. */
  readonly seen: string;
  readonly text: string;
  /** Where the queried value came from. */
  readonly source?: string;
  readonly remedies: readonly SuggestedFix[];
  /**
   * Present where the data is too unlikely to publish unseen: the share of the holding's value that would be wrong,
   * and from what effect on the level that holds a close. Values that are "missing" hold it by their weight alone.
   */
  readonly stake?: { readonly share: number; readonly from: "significant" | "material" | "missing" };
  /** By what factor the value has jumped. */
  readonly factor?: number;
  /** The event that the other data contradicts. */
  readonly event?: CorporateAction;
  /** What it was compared with. */
  readonly peers?: Peers;
  /** The queries that it stands for, where one fault has brought many. */
  readonly parts?: readonly DataQuery[];
}

// A brisk day's move, which is what a missing value adds to the other queries about a close.
export const MISSING = { share: 0.05, from: "missing" } as const;

export const isAboutRate = ({ check }: DataQuery): boolean => check.includes("rate");
export const partsOf = (query: DataQuery): readonly DataQuery[] => query.parts ?? [query];
export const assetsOf = (query: DataQuery): string[] =>
  isAboutRate(query) ? [] : [...new Set(partsOf(query).map(({ asset }) => asset))];

export const keyOf = ({ check, asset, day, seen }: DataQuery): string => JSON.stringify([check, asset, day, seen]);

/** These last for days, and are accepted once for their whole length. */
export const LASTING: readonly CheckName[] = [
  "missing-price",
  "stale-price",
  "missing-rate",
  "stale-rate",
  "trade-gap",
];

/** The same for two queries that one acceptance settles. */
export const matterOf = (query: DataQuery): string =>
  LASTING.includes(query.check) ? JSON.stringify([query.check, query.asset, query.seen]) : keyOf(query);

/** By what factor a ratio is away from 1, whichever way. */
export const sizeOf = (ratio: number): number => Math.max(ratio, 1 / ratio);

/** The share of a value that is in question, if it is `ratio` times what was expected. */
export const fractionAtRisk = (ratio: number): number => Math.abs(1 - 1 / ratio);

export function figure(value: Fixed | DecimalText): string {
  const number = typeof value === "string" ? new Decimal(value) : toDecimal(value);
  return formatNumber(number.e >= 7 ? number.round() : number.toSignificantDigits(8));
}

/** "rose by 40.0%". */
export function moved(ratio: number): string {
  const times = formatNumber(new Decimal(sizeOf(ratio)).toSignificantDigits(3));
  if (ratio >= 10) return `rose ${times}-fold`;
  if (ratio <= 0.01) return `fell to one part in ${times}`;
  return `${ratio > 1 ? "rose" : "fell"} by ${formatPercent(new Decimal(Math.abs(ratio - 1)), 1)}`;
}

/** What the index's constituents of one kind, listed or digital, did on a day. */
export interface Peers {
  /** Their median move. */
  readonly median: number;
  /** So many repeat their last price that a file seems to have been sent twice. */
  readonly areRepeated: boolean;
}

export interface Examination {
  readonly queries: readonly DataQuery[];
  /** The first day that must not be closed, and the queries that say so. No later day was looked at. */
  readonly hold?: { readonly day: Day; readonly queries: readonly DataQuery[] };
}
