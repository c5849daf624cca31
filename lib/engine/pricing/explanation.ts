import { compareText } from "../../core/collections";
import type { DecimalText } from "../../core/numbers/decimal";
import { add, divide, FIXED_ZERO, fixedText, multiply, toDecimal, type Fixed } from "../../core/numbers/fixed";

/** An exchange's or a platform's part in a price, which is the sum of each part's price × weight. */
export interface PricePart {
  readonly source: string;
  /** Its last price, its own VWAP or its midpoint, by the method. */
  readonly price: DecimalText;
  readonly weight: DecimalText;
  /** The time of its last trade or quote that counted. */
  readonly time: string;
  /** How many trades counted, and their total size. */
  readonly trades?: number;
  readonly size?: DecimalText;
  /** What the age of its last trade left of its size, in an aggregate: "1" if fresh. */
  readonly staleness?: DecimalText;
  readonly bid?: DecimalText;
  readonly ask?: DecimalText;
}

/** A trade or quote that did not count. `silent` and `excluded` are about a whole source, and have no time. */
export interface Disregarded {
  readonly reason: "unreadable" | "not-positive" | "crossed" | "late" | "outlier" | "silent" | "excluded";
  readonly source: string;
  readonly time?: string;
  readonly text: string;
}

/** How a price came about, as plain JSON. */
export interface PriceExplanation {
  readonly method: "aggregate" | "vwap" | "otc";
  readonly time: string;
  /** Absent if nothing counted. */
  readonly price?: DecimalText;
  /** The named exchanges gave no price, so every exchange counts. */
  readonly fellBack: boolean;
  /** Largest first. */
  readonly parts: readonly PricePart[];
  readonly disregarded: readonly Disregarded[];
}

/** A part before its weight is made a share of the whole. */
export interface Contribution extends Omit<PricePart, "price" | "weight"> {
  readonly price: Fixed;
  readonly weight: Fixed;
}

/** What a method finds, before it is rounded and written out. */
export interface PricingResult {
  readonly price?: Fixed;
  readonly contributions: readonly Contribution[];
  readonly disregarded: readonly Disregarded[];
}

/** The places of a quotient on the way to a price: far past any that a price is rounded to. */
export const WORKING_PLACES = 60;
const SHOWN_PLACES = 30;

export const total = (values: readonly Fixed[]): Fixed => values.reduce(add, FIXED_ZERO);
export const plain = (value: Fixed, places = SHOWN_PLACES): DecimalText =>
  toDecimal(value).toDecimalPlaces(places).toFixed();

export function weightedMean(terms: readonly { price: Fixed; weight: Fixed }[]): Fixed | undefined {
  if (terms.length === 0) return undefined;
  const value = total(terms.map(({ price, weight }) => multiply(price, weight)));
  return divide(value, total(terms.map(({ weight }) => weight)), WORKING_PLACES);
}

export function partsOf(contributions: readonly Contribution[]): PricePart[] {
  const whole = total(contributions.map(({ weight }) => weight));
  return contributions
    .toSorted((a, b) => toDecimal(b.weight).comparedTo(fixedText(a.weight)) || compareText(a.source, b.source))
    .map((part) => ({ ...part, price: plain(part.price), weight: plain(divide(part.weight, whole, SHOWN_PLACES)) }));
}

/** Whole sources first, then by time. It is the same whatever order the rows were given in. */
export function inOrder(disregarded: readonly Disregarded[]): Disregarded[] {
  const key = ({ time = "", source, text }: Disregarded): string => `${time.slice(0, -1)}\0${source}\0${text}`;
  return disregarded.toSorted((a, b) => compareText(key(a), key(b)));
}
