import { dayOf } from "../../core/time/day";
import type { CalendarRule } from "./calendar";
import { ascension, corpusChristi, easterMonday, goodFriday, once, whitMonday } from "./holidays";

/** The public holidays of Hesse, which have been these since 1995. The exchange keeps other days. */
export const frankfurtBanks: CalendarRule = {
  years: [1995, 2099],
  holidays(year) {
    const days = [
      dayOf(year, 1, 1),
      goodFriday(year),
      easterMonday(year),
      dayOf(year, 5, 1),
      ascension(year),
      whitMonday(year),
      corpusChristi(year),
      dayOf(year, 10, 3),
      dayOf(year, 12, 25),
      dayOf(year, 12, 26),
      // The Reformation's 500th anniversary was a holiday in all of Germany.
      ...once(year, "2017-10-31"),
    ];
    return days.map((day) => [day, "closed"] as const);
  },
};
