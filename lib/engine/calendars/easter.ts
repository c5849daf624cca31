import { dayOf, type Day } from "../../core/time/day";

/** Easter Sunday of the Gregorian calendar, by Gauss's rule as Lichtenberg amended it. */
export function easterSunday(year: number): Day {
  const century = Math.floor(year / 100);
  const skippedLeapDays = Math.floor((3 * century + 3) / 4);
  const moonShift = 15 + skippedLeapDays - Math.floor((8 * century + 13) / 25);
  const golden = year % 19;
  const seed = (19 * golden + moonShift) % 30;
  const fullMoon = 21 + seed - Math.floor((seed + Math.floor(golden / 11)) / 29);
  const firstSunday = 7 - ((year + Math.floor(year / 4) + 2 - skippedLeapDays) % 7);
  return dayOf(year, 3, fullMoon + 7 - ((fullMoon - firstSunday) % 7));
}
