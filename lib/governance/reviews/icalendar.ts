import ical, { ICalEventTransparency } from "ical-generator";
import { formatInstant, startOfDay } from "../../engine/time/instant";
import type { Day } from "../../engine/time/day";
import type { Channel } from "../../publication/delivery/atom";
import type { ClientReview } from "./client-calendar";

const REFRESH_SECONDS = 6 * 3600;

/** RFC 5545. An event keeps its UID when its review is moved, so that a subscribed calendar moves it too. */
export function icalendarOf(
  { title, url, origin, warning }: Channel,
  reviews: readonly ClientReview[],
  today: Day,
): string {
  const calendar = ical({
    name: title,
    description: warning,
    url,
    ttl: REFRESH_SECONDS,
    prodId: { company: "Plumbline", product: "Reviews" },
  });
  for (const { ticker, name, dates, announcedAt, effectiveAt } of reviews) {
    const facts = `${name}\nData date: ${dates.dataDate}\nAnnouncement: ${formatInstant(announcedAt)}\nRebalance: ${formatInstant(effectiveAt)}`;
    for (const [what, at] of [
      ["announcement", announcedAt],
      ["rebalance", effectiveAt],
    ] as const) {
      calendar.createEvent({
        id: `${ticker}-${dates.id}-${what}@${new URL(origin).hostname}`,
        stamp: new Date(startOfDay(today)),
        start: new Date(at),
        summary: `${warning ? "[Sandbox] " : ""}${ticker} ${what}`,
        description: [warning, facts].filter(Boolean).join("\n\n"),
        url: `${origin}/indices/${ticker}`,
        transparency: ICalEventTransparency.TRANSPARENT,
      });
    }
  }
  return `${calendar.toString()}\r\n`;
}
