import { dayOf } from "../../../core/time/day";
import {
  christmasWeekdays,
  easterMonday,
  exchange,
  fridayIfWeekend,
  goodFriday,
  last,
  MONDAY,
  mondayIfWeekend,
  nth,
  once,
} from "../holidays";

/** Source: the London Stock Exchange's business days, which follow the bank holidays of England and Wales. */
export const london = exchange((year) => ({
  closed: [
    mondayIfWeekend(dayOf(year, 1, 1)),
    goodFriday(year),
    easterMonday(year),
    // The early May holiday, moved once for the 75th anniversary of VE Day.
    year === 2020 ? dayOf(year, 5, 8) : nth(1, MONDAY, year, 5),
    // The spring holiday, which a jubilee moves to June and doubles.
    ...([2002, 2012, 2022].includes(year) ? [] : [last(MONDAY, year, 5)]),
    ...once(year, "2002-06-03", "2002-06-04", "2012-06-04", "2012-06-05", "2022-06-02", "2022-06-03"),
    last(MONDAY, year, 8),
    ...christmasWeekdays(year),
    ...once(year, "2011-04-29", "2022-09-19", "2023-05-08"), // A royal wedding, a state funeral and a coronation
  ],
  shortened: [fridayIfWeekend(dayOf(year, 12, 24)), fridayIfWeekend(dayOf(year, 12, 31))],
}));
