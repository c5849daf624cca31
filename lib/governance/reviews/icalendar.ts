import ical, { ICalEventTransparency } from "ical-generator";
import { formatInstant, startOfDay } from "../../core/time/instant";
import type { Day } from "../../core/time/day";
import type { Channel } from "../../publication/delivery/atom";
import type { RevisedReview } from "./calendar-revisions";

const REFRESH_SECONDS = 6 * 3600;

// A calendar must hold a constituent, and a time zone is the one that shows nobody anything.
const UTC = {
  name: "Etc/UTC",
  generator: () =>
    [
      "BEGIN:VTIMEZONE",
      "TZID:Etc/UTC",
      "BEGIN:STANDARD",
      "DTSTART:19700101T000000",
      "TZOFFSETFROM:+0000",
      "TZOFFSETTO:+0000",
      "END:STANDARD",
      "END:VTIMEZONE",
    ].join("\n"),
};

/** RFC 5545. An event keeps its UID and raises its SEQUENCE when its review is moved, so that a subscribed calendar moves it too. */
export function icalendarOf(
  { title, url, origin, warning }: Channel,
  reviews: readonly RevisedReview[],
  today: Day,
): string {
  const calendar = ical({
    name: title,
    description: warning,
    url,
    timezone: reviews.length === 0 ? UTC : null,
    ttl: REFRESH_SECONDS,
    prodId: { company: "Plumbline", product: "Reviews" },
  });
  for (const { ticker, name, dates, announcedAt, effectiveAt, sequence } of reviews) {
    const facts = `${name}\nData date: ${dates.dataDate}\nAnnouncement: ${formatInstant(announcedAt)}\nRebalance: ${formatInstant(effectiveAt)}`;
    for (const [what, at] of [
      ["announcement", announcedAt],
      ["rebalance", effectiveAt],
    ] as const) {
      calendar.createEvent({
        id: `${ticker}-${dates.id}-${what}@${new URL(origin).hostname}`,
        sequence,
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
