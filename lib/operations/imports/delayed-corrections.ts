import type { Queries } from "../../platform/database/client";
import { findExceptions } from "../../market/exceptions/store";
import { resolutionLink } from "../monitoring/resolution-link";

/** A suspect value behind published levels. No correction is proposed on it until its data exception is settled. */
export interface DelayedCorrection {
  readonly tickers: readonly string[];
  readonly reason: string;
  /** A preview has neither for a data exception that only the import will raise. */
  readonly finding?: string;
  readonly link?: string;
}

export async function findDelayedCorrections(db: Queries): Promise<DelayedCorrection[]> {
  const exceptions = await findExceptions(db, { status: "open", delays: { isEmpty: false } });
  return exceptions.map(({ id, delays, text }) => ({
    tickers: delays,
    reason: text,
    finding: id,
    link: resolutionLink({ about: { kind: "finding", id } }).link,
  }));
}
