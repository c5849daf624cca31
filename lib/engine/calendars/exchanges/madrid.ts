import { dayOf } from "../../../core/time/day";
import { easterMonday, exchange, goodFriday, once } from "../holidays";

/** Source: BME's trading calendar for the Spanish stock exchanges. */
export const madrid = exchange((year) => ({
  closed: [
    dayOf(year, 1, 1),
    goodFriday(year),
    easterMonday(year),
    dayOf(year, 5, 1),
    dayOf(year, 12, 25),
    dayOf(year, 12, 26),
    ...once(year, "2021-12-24", "2021-12-31"), // Half days in other years
  ],
  shortened: [dayOf(year, 12, 24), dayOf(year, 12, 31)],
}));
