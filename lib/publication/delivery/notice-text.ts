import { formatNumber, formatPercent, plural } from "../../core/numbers/format";
import type { AnnouncedWeight, Notice, RestatedLevel } from "../notices";

const asPublished = (level: string): string => formatNumber(level, level.split(".")[1]?.length);

function levelLine({ ticker, days, day, old, new: revised }: RestatedLevel, isRestated: boolean): string {
  const [was, is] = [asPublished(old), asPublished(revised)];
  return `${ticker}, ${plural(days, "close")}, most on ${day}: ${isRestated ? `${was} becomes ${is}` : `${was} stands, and would have been ${is}`}.`;
}

function weightLine({ asset, name, change, weight }: AnnouncedWeight): string {
  const label = name === asset ? asset : `${name} (${asset})`;
  if (change === "removed") return `${label}: deleted`;
  return `${label}: ${formatPercent(weight, 2)}${change === "added" ? ", added" : ""}`;
}

function details(notice: Notice): string[] {
  if (notice.kind === "correction") return notice.levels.map((level) => levelLine(level, notice.isRestated));
  if (notice.kind !== "review") return [];
  const movesFirst = notice.weights.toSorted((a, b) => Number(a.change === "kept") - Number(b.change === "kept"));
  return movesFirst.map(weightLine);
}

/** All that a notice says below its title, as plain text. */
export function noticeText(notice: Notice): string {
  const { text, tickers, reference } = notice;
  const footing = [tickers.length > 0 && `Indices: ${tickers.join(", ")}`, `Reference: ${reference}`];
  return [[text], details(notice), footing]
    .map((lines) => lines.filter(Boolean).join("\n"))
    .filter(Boolean)
    .join("\n\n");
}

/** The page that has it in full. A list of announcements that starts with it will do. */
export const noticePath = (notice: Notice): string =>
  "consultation" in notice ? `/consultations/${notice.consultation}` : `/announcements?before=${notice.id + 1}`;
