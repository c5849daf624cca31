import { dayOf } from "../../../core/time/day";
import { during, easterMonday, exchange, goodFriday, once } from "../holidays";

/** Source: BME's trading calendar for the Spanish stock exchanges. */
export const madrid = exchange((year) => ({
  closed: [
    dayOf(year, 1, 1),
    goodFriday(year),
    easterMonday(year),
    dayOf(year, 5, 1),
    dayOf(year, 12, 25),
    dayOf(year, 12, 26),
    // National holidays, which the exchange gave up one by one.
    ...during(year, [2000, 2006], dayOf(year, 1, 6)),
    ...during(
      year,
      [2000, 2004],
      dayOf(year, 8, 15),
      dayOf(year, 10, 12),
      dayOf(year, 11, 1),
      dayOf(year, 12, 6),
      dayOf(year, 12, 8),
    ),
    ...once(year, "2004-08-16"),
    ...during(year, [2000, 2010], dayOf(year, 12, 24), dayOf(year, 12, 31)),
    ...once(year, "2021-12-24", "2021-12-31"), // Half days in other years
  ],
  shortened: [dayOf(year, 12, 24), dayOf(year, 12, 31)],
}));
