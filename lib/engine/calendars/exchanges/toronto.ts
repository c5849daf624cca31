import { dayOf } from "../../../core/time/day";
import {
  christmasWeekdays,
  during,
  exchange,
  goodFriday,
  MONDAY,
  mondayIfWeekend,
  nth,
  once,
  onOrBefore,
} from "../holidays";

/** Source: TMX Group's yearly holiday schedule for the Toronto Stock Exchange. */
export const toronto = exchange((year) => ({
  closed: [
    mondayIfWeekend(dayOf(year, 1, 1)),
    ...during(year, [2008], nth(3, MONDAY, year, 2)), // Family Day
    goodFriday(year),
    onOrBefore(MONDAY, dayOf(year, 5, 24)), // Victoria Day
    mondayIfWeekend(dayOf(year, 7, 1)), // Canada Day
    nth(1, MONDAY, year, 8), // Civic Holiday
    nth(1, MONDAY, year, 9), // Labour Day
    nth(2, MONDAY, year, 10), // Thanksgiving
    ...christmasWeekdays(year),
    ...once(year, "2001-09-11", "2001-09-12"), // The attacks on New York
  ],
  shortened: during(year, [2010], dayOf(year, 12, 24)),
}));
