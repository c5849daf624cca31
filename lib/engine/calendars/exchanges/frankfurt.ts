import { dayOf } from "../../../core/time/day";
import { during, easterMonday, exchange, fridayIfWeekend, goodFriday, once, whitMonday } from "../holidays";

/** Source: Deutsche Börse's trading calendar, which is one for Xetra and the Frankfurt floor. */
export const frankfurt = exchange((year) => ({
  closed: [
    dayOf(year, 1, 1),
    goodFriday(year),
    easterMonday(year),
    dayOf(year, 5, 1),
    ...during(year, [2015, 2021], whitMonday(year)),
    ...once(year, "2007-05-28"), // Whit Monday
    ...during(year, [2014, 2021], dayOf(year, 10, 3)), // German Unity Day
    ...once(year, "2017-10-31"), // The Reformation's 500th anniversary
    ...[24, 25, 26, 31].map((date) => dayOf(year, 12, date)),
  ],
  // The year's last session. The exchange decides this anew each year.
  shortened: during(year, [2010], fridayIfWeekend(dayOf(year, 12, 30))),
}));
