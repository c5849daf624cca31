import { BUILT_IN_CALENDARS } from "@/lib/engine/calendars/built-in";
import { isPercent, type Shape } from "@/lib/methodology/shape";

// People type numbers as they read them, and a document has its own way of writing them.

const takesAmounts = ({ schema }: Shape): boolean =>
  schema.safeParse("1_000").success && !schema.safeParse("x").success;
const isGroupedBy = (mark: string, text: string): boolean =>
  new RegExp(`^-?[1-9]\\d{0,2}(${mark}\\d{3})+(\\.\\d*)?$`).test(text);

export const asShown = (shape: Shape, written: string): string =>
  isGroupedBy("_", written) && takesAmounts(shape) ? written.replaceAll("_", ",") : written;

/** Only commas that group thousands are taken: "1,5" stays a mistake. */
export const asWritten = (shape: Shape, typed: string): string =>
  isGroupedBy(",", typed) && takesAmounts(shape) ? typed.replaceAll(",", "_") : typed;

/** What a field holds once it is left. "0.25" and "1" may be meant as fractions, so they get no sign. */
export function asFinished(shape: Shape, typed: string): string {
  return isPercent(shape) && /^\d+(\.\d+)?$/.test(typed) && Number(typed) > 1 ? `${typed}%` : typed;
}

const ZONES = ["UTC", "America/New_York", "Asia/Hong_Kong", "Asia/Tokyo", "Europe/Berlin", "Europe/London"];

/** By the setting's key. Other values can still be typed. */
export const SUGGESTIONS: Readonly<Record<string, readonly string[] | undefined>> = {
  calendar: [...BUILT_IN_CALENDARS.keys()],
  zone: ZONES,
};
