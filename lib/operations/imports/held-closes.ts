import type { Day } from "../../core/time/day";
import type { CloseReport } from "../monitoring/closes";
import { resolutionLink } from "../monitoring/resolution-link";

/** An index's oldest close that has not gone out. */
export interface HeldClose extends Pick<CloseReport, "ticker" | "status" | "day" | "owed" | "about"> {
  readonly reason: string;
  /** The page on which it is settled. A preview has none for what only the import will open. */
  readonly link?: string;
}

/** Of the closes that only lack their data, it leaves out those after `lastDay`: the import was not about them. */
export function heldAmong(reports: readonly CloseReport[], lastDay: Day | undefined): HeldClose[] {
  return reports.flatMap((report) => {
    const { ticker, status, day, owed, reason, about } = report;
    const isStopped = status === "held" || status === "suspended";
    const lacksOnlyData = !about || about.kind === "feed";
    const isWaiting = owed > 0 && (!lacksOnlyData || (lastDay !== undefined && day! <= lastDay));
    return reason && (isStopped || isWaiting)
      ? { ticker, status, day, owed, reason, about, link: resolutionLink(report).link }
      : [];
  });
}
