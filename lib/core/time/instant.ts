import { Temporal } from "temporal-polyfill";
import { dayFromNumber, MS_PER_DAY, type Day } from "./day";

/** A moment, in milliseconds since 1970-01-01T00:00Z. */
export type Instant = number & { readonly brand: "Instant" };

/** A reading of a wall clock: "23:00" in "Europe/Berlin". */
export interface WallTime {
  readonly time: string;
  readonly zone: string;
}

export const instantOf = (date: Date): Instant => date.getTime() as Instant;

export function instantAt(day: Day, { time, zone }: WallTime): Instant {
  if (zone === "UTC") return Date.parse(`${day}T${time}Z`) as Instant;
  const zoned = Temporal.PlainDateTime.from(`${day}T${time}`).toZonedDateTime(zone);
  return zoned.epochMilliseconds as Instant;
}

export const startOfDay = (day: Day): Instant => instantAt(day, { time: "00:00", zone: "UTC" });
export const noonUtc = (day: Day): Instant => instantAt(day, { time: "12:00", zone: "UTC" });
export const utcDay = (instant: Instant): Day => dayFromNumber(Math.floor(instant / MS_PER_DAY));
export const isoInstant = (instant: Instant): string => new Date(instant).toISOString();

/** "2025-06-25 21:00 UTC". */
export function formatInstant(instant: Instant): string {
  return `${isoInstant(instant).slice(0, 16).replace("T", " ")} UTC`;
}

export function isZone(name: string): boolean {
  try {
    Temporal.Instant.fromEpochMilliseconds(0).toZonedDateTimeISO(name);
    return /^[A-Za-z][\w/+-]*$/.test(name);
  } catch {
    return false;
  }
}
