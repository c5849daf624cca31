import { addDays, dayOf, weekday, type Day } from "../../../core/time/day";
import {
  during,
  exchange,
  goodFriday,
  last,
  MONDAY,
  mondayIfWeekend,
  nth,
  once,
  SATURDAY,
  SUNDAY,
  THURSDAY,
} from "../holidays";

const observed = (day: Day): Day => (weekday(day) === SATURDAY ? addDays(day, -1) : mondayIfWeekend(day));

/** Source: NYSE Rule 7.2 and the NYSE's yearly list of holidays and early closings. Nasdaq keeps the same days. */
export const newYork = exchange((year) => {
  const thanksgiving = nth(4, THURSDAY, year, 11);
  return {
    closed: [
      // New Year's Day on a Saturday is not made up for, as the Friday ends the accounting year.
      dayOf(year, 1, weekday(dayOf(year, 1, 1)) === SUNDAY ? 2 : 1),
      nth(3, MONDAY, year, 1), // Martin Luther King Jr. Day
      nth(3, MONDAY, year, 2), // Washington's Birthday
      goodFriday(year),
      last(MONDAY, year, 5), // Memorial Day
      ...during(year, [2022], observed(dayOf(year, 6, 19))), // Juneteenth
      observed(dayOf(year, 7, 4)),
      nth(1, MONDAY, year, 9), // Labor Day
      thanksgiving,
      observed(dayOf(year, 12, 25)),
      ...once(year, "2001-09-11", "2001-09-12", "2001-09-13", "2001-09-14"), // The attacks on New York
      ...once(year, "2012-10-29", "2012-10-30"), // A hurricane
      ...once(year, "2004-06-11", "2007-01-02", "2018-12-05", "2025-01-09"), // National days of mourning
    ],
    shortened: [
      dayOf(year, 7, year === 2002 ? 5 : 3),
      addDays(thanksgiving, 1),
      dayOf(year, 12, 24),
      ...once(year, "2003-12-26"),
    ],
  };
});
