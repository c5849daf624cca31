import type { Instant } from "../../core/time/instant";
import { CHECK_NAMES, partsOf, type DataQuery } from "../checks/data-query";

export const EXCEPTION_STATUSES = {
  open: "Open",
  accepted: "Accepted",
  overridden: "Overridden",
  cleared: "Cleared",
} as const;
export type ExceptionStatus = keyof typeof EXCEPTION_STATUSES;

/** A query on record. */
export interface DataException extends DataQuery {
  readonly id: string;
  readonly title: string;
  readonly status: ExceptionStatus;
  /** The indices that met it. */
  readonly tickers: readonly string[];
  /** Those whose close waits for it. */
  readonly holds: readonly string[];
  /** Those whose correction waits for it, because the value came after their close. */
  readonly delays: readonly string[];
  /** The assets that it is about. An exchange rate is none. */
  readonly assets: readonly string[];
  /** The ids of the reviews that read the value. */
  readonly reviews: readonly string[];
  /** It holds a close, a correction or a review, or has held one. */
  readonly serious: boolean;
  readonly foundAt: Instant;
  readonly settledAt?: Instant;
  /** The proposal or the source that settled it. */
  readonly settledBy?: string;
}

export function titleOf(query: DataQuery): string {
  const names = partsOf(query).map(({ asset }) => asset);
  return `${CHECK_NAMES[query.check]}: ${names.length > 3 ? `${names[0]} and ${names.length - 1} others` : names.join(", ")}`;
}

/**
 * A jump that is too unlikely, and weighs too much, for a review to be approved on it, or a contradicted corporate action
 * that its measures read. A supply that misses a split holds the rebalance instead.
 */
export const blocksReviews = ({ status, serious, factor, reviews, event, check }: DataException): boolean =>
  status === "open" &&
  serious &&
  reviews.length > 0 &&
  (factor !== undefined || (!!event && check !== "split-not-in-supply"));
