import { dayOf } from "../../../core/time/day";
import { ascension, easterMonday, exchange, goodFriday, whitMonday } from "../holidays";

/** Source: the trading calendar of SIX Swiss Exchange. It has no shortened sessions. */
export const zurich = exchange((year) => ({
  closed: [
    dayOf(year, 1, 1),
    dayOf(year, 1, 2), // Berchtold's Day
    goodFriday(year),
    easterMonday(year),
    dayOf(year, 5, 1),
    ascension(year),
    whitMonday(year),
    dayOf(year, 8, 1), // National Day
    ...[24, 25, 26, 31].map((date) => dayOf(year, 12, date)),
  ],
}));
