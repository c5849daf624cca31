import type { Queries } from "../../platform/database/client";
import { findFindings } from "../../market/exceptions/store";
import { remedyOf } from "../monitoring/remedy";

/** A doubtful value behind published levels. No correction is proposed on it until its finding is settled. */
export interface DelayedCorrection {
  readonly tickers: readonly string[];
  readonly reason: string;
  /** A preview has neither for a finding that only the import will raise. */
  readonly finding?: string;
  readonly link?: string;
}

export async function findDelayedCorrections(db: Queries): Promise<DelayedCorrection[]> {
  const findings = await findFindings(db, { status: "open", delays: { isEmpty: false } });
  return findings.map(({ id, delays, text }) => ({
    tickers: delays,
    reason: text,
    finding: id,
    link: remedyOf({ about: { kind: "finding", id } }).link,
  }));
}
