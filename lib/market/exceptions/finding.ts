import type { Instant } from "../../core/time/instant";
import { CHECK_NAMES, partsOf, type Doubt } from "../checks/doubt";

export const FINDING_STATUSES = {
  open: "Open",
  accepted: "Accepted",
  overridden: "Overridden",
  cleared: "Cleared",
} as const;
export type FindingStatus = keyof typeof FINDING_STATUSES;

/** A doubt on record. */
export interface Finding extends Doubt {
  readonly id: string;
  readonly title: string;
  readonly status: FindingStatus;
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

export function titleOf(doubt: Doubt): string {
  const names = partsOf(doubt).map(({ asset }) => asset);
  return `${CHECK_NAMES[doubt.check]}: ${names.length > 3 ? `${names[0]} and ${names.length - 1} others` : names.join(", ")}`;
}

/** A jump that is too unlikely, and weighs too much, for a review to be approved on it. */
export const blocksReviews = ({ status, serious, factor, reviews }: Finding): boolean =>
  status === "open" && serious && factor !== undefined && reviews.length > 0;
