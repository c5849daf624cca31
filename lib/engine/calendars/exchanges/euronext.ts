import { dayOf } from "../../../core/time/day";
import type { CalendarRule } from "../calendar";
import { during, easterMonday, exchange, goodFriday, once, whitMonday } from "../holidays";

/** Source: Euronext's yearly calendar of business days, which has been one for its markets since 2002. */
const euronext = (...ownHolidays: string[]): CalendarRule =>
  exchange((year) => ({
    closed: [
      dayOf(year, 1, 1),
      goodFriday(year),
      easterMonday(year),
      dayOf(year, 5, 1),
      dayOf(year, 12, 25),
      dayOf(year, 12, 26),
      ...during(year, [2000, 2001], whitMonday(year)),
      ...once(year, "2001-12-31", ...ownHolidays), // The eve of the euro's notes and coins
    ],
    shortened: [dayOf(year, 12, 24), dayOf(year, 12, 31)],
  }));

export const amsterdam = euronext("2000-06-01", "2001-04-30"); // Ascension Day and Queen's Day
export const paris = euronext("2000-07-14"); // Bastille Day
