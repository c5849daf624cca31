import type { Instant } from "../../engine/time/instant";
import { CHECK_NAMES, type Doubt } from "../../market/checks/doubt";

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
  /** The ids of the reviews that read the value. */
  readonly reviews: readonly string[];
  /** It holds a close, or has held one. */
  readonly serious: boolean;
  readonly foundAt: Instant;
  readonly settledAt?: Instant;
  /** The proposal or the source that settled it. */
  readonly settledBy?: string;
}

export const titleOf = ({ check, asset }: Doubt): string => `${CHECK_NAMES[check]}: ${asset}`;
