import { dayOf } from "../../../core/time/day";
import { easterMonday, exchange, goodFriday } from "../holidays";

/** Source: Borsa Italiana's trading calendar. It has no shortened sessions. */
export const milan = exchange((year) => ({
  closed: [
    dayOf(year, 1, 1),
    goodFriday(year),
    easterMonday(year),
    dayOf(year, 5, 1),
    dayOf(year, 8, 15), // Ferragosto
    ...[24, 25, 26, 31].map((date) => dayOf(year, 12, date)),
  ],
}));
