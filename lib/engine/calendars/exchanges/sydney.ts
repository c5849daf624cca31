import { dayOf } from "../../../core/time/day";
import {
  christmasWeekdays,
  easterMonday,
  exchange,
  fridayIfWeekend,
  goodFriday,
  MONDAY,
  mondayIfWeekend,
  nth,
  once,
} from "../holidays";

/** Source: the ASX's trading calendar for its cash market, and its notice 0990.22.09. */
export const sydney = exchange((year) => ({
  closed: [
    mondayIfWeekend(dayOf(year, 1, 1)),
    mondayIfWeekend(dayOf(year, 1, 26)), // Australia Day
    goodFriday(year),
    easterMonday(year),
    dayOf(year, 4, 25), // Anzac Day, which is not made up for
    ...once(year, "2010-04-26", "2011-04-26"), // Twice it was
    nth(2, MONDAY, year, 6), // The sovereign's birthday
    ...christmasWeekdays(year),
    ...once(year, "2022-09-22"), // A national day of mourning
  ],
  // The last sessions before Christmas and of the year, which ran in full until 2009 and in 2022.
  shortened:
    year < 2010 || year === 2022 ? [] : [fridayIfWeekend(dayOf(year, 12, 24)), fridayIfWeekend(dayOf(year, 12, 31))],
}));
