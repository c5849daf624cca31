import { addDays, dayOf, weekday, type Day } from "../../../core/time/day";
import { easterMonday, exchange, goodFriday, once, SUNDAY, withSubstitutes } from "../holidays";
import { lunarFestivals } from "../lunar";

/** Whole days lost to typhoons and rainstorms. Since 23 September 2024 the exchange trades through them. */
const STORMS = [
  ...["2001-07-06", "2001-07-25", "2008-08-06", "2008-08-22", "2011-09-29", "2013-08-14", "2016-08-02", "2016-10-21"],
  ...["2017-08-23", "2020-10-13", "2021-10-13", "2023-07-17", "2023-09-01", "2023-09-08", "2024-09-06"],
];

const isSunday = (day: Day): boolean => weekday(day) === SUNDAY;

/** Source: Hong Kong's General Holidays Ordinance, and HKEX's trading calendar. */
export const hongKong = exchange((year) => {
  const { newYear, chingMing, buddha, dragonBoat, midAutumn, doubleNinth } = lunarFestivals(year);
  const newYearDays = [0, 1, 2].map((days) => addDays(newYear, days));
  const afterMidAutumn = addDays(midAutumn, 1);
  const general = [
    dayOf(year, 1, 1),
    // Until 2011, a Sunday in these two festivals was made up for on the day before the festival.
    ...newYearDays.map((day) => (year < 2012 && isSunday(day) ? addDays(newYear, -1) : day)),
    year < 2012 && isSunday(afterMidAutumn) ? midAutumn : afterMidAutumn,
    goodFriday(year),
    addDays(goodFriday(year), 1),
    easterMonday(year),
    chingMing,
    dayOf(year, 5, 1),
    buddha,
    dragonBoat,
    dayOf(year, 7, 1), // Establishment Day
    dayOf(year, 10, 1), // National Day
    doubleNinth,
    dayOf(year, 12, 25),
    dayOf(year, 12, 26),
  ];
  return {
    closed: [
      ...withSubstitutes(general, (day, coincides) => coincides || isSunday(day), isSunday),
      ...once(year, "2015-09-03"), // The 70th anniversary of the end of the war
      ...once(year, ...STORMS),
    ],
    shortened: [addDays(newYear, -1), dayOf(year, 12, 24), dayOf(year, 12, 31)],
  };
});
