import { addDays, dayOf } from "../../../core/time/day";
import {
  ascension,
  easterMonday,
  exchange,
  FRIDAY,
  goodFriday,
  maundyThursday,
  onOrAfter,
  whitMonday,
} from "../holidays";

/** Source: Nasdaq's trading calendar for its Nordic equity markets. */
export const stockholm = exchange((year) => ({
  closed: [
    dayOf(year, 1, 1),
    dayOf(year, 1, 6), // Epiphany
    goodFriday(year),
    easterMonday(year),
    dayOf(year, 5, 1),
    ascension(year),
    year >= 2005 ? dayOf(year, 6, 6) : whitMonday(year), // National Day, which replaced Whit Monday
    onOrAfter(FRIDAY, dayOf(year, 6, 19)), // Midsummer Eve
    ...[24, 25, 26, 31].map((date) => dayOf(year, 12, date)),
  ],
  shortened: [
    dayOf(year, 1, 5),
    maundyThursday(year),
    dayOf(year, 4, 30),
    addDays(ascension(year), -1),
    onOrAfter(FRIDAY, dayOf(year, 10, 30)), // All Saints' Eve
  ],
}));
