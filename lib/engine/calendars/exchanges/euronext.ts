import { dayOf } from "../../../core/time/day";
import { easterMonday, exchange, goodFriday } from "../holidays";

/** Source: Euronext's yearly calendar of business days, which is one for Amsterdam and Paris. */
export const euronext = exchange((year) => ({
  closed: [
    dayOf(year, 1, 1),
    goodFriday(year),
    easterMonday(year),
    dayOf(year, 5, 1),
    dayOf(year, 12, 25),
    dayOf(year, 12, 26),
  ],
  shortened: [dayOf(year, 12, 24), dayOf(year, 12, 31)],
}));
