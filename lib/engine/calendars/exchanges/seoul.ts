import { addDays, dayOf, weekday, type Day } from "../../../core/time/day";
import { exchange, FRIDAY, fridayIfWeekend, mondayIfWeekend, once, SUNDAY, withSubstitutes, during } from "../holidays";
import { lunarFestivals } from "../lunar";

/** Where a new moon falls near midnight, Korea's calendar is a day later than China's, and in 2012 a month. */
const IN_KOREA: Readonly<Record<string, string>> = {
  "2001-04-30": "2001-05-01",
  "2012-04-28": "2012-05-28",
  "2023-05-26": "2023-05-27",
  "2027-02-06": "2027-02-07",
  "2028-01-26": "2028-01-27",
};

/** Election days are holidays. Those to come are added when they are called. */
const ELECTIONS = [
  ...["2000-04-13", "2002-06-13", "2002-12-19", "2004-04-15", "2006-05-31", "2007-12-19", "2008-04-09", "2010-06-02"],
  ...["2012-04-11", "2012-12-19", "2014-06-04", "2016-04-13", "2017-05-09", "2018-06-13", "2020-04-15", "2022-03-09"],
  ...["2022-06-01", "2024-04-10", "2025-06-03", "2026-06-03"],
];
const BY_DECREE = [
  "2002-07-01",
  "2015-08-14",
  "2016-05-06",
  "2017-10-02",
  "2020-08-17",
  "2023-10-02",
  "2024-10-01",
  "2025-01-27",
];

const isWeekend = (day: Day): boolean => weekday(day) > FRIDAY;

/** Source: Korea's Regulations on Holidays of Government Offices, articles 2 and 3, and the KRX's market closings. */
export const seoul = exchange((year) => {
  const { newYear, buddha, midAutumn } = lunarFestivals(year);
  const inKorea = (day: Day): Day => (IN_KOREA[day] ?? day) as Day;
  const longHolidays = [inKorea(newYear), midAutumn].flatMap((day) => [-1, 0, 1].map((days) => addDays(day, days)));
  const childrensDay = dayOf(year, 5, 5);
  const nationalDays = [
    dayOf(year, 3, 1),
    dayOf(year, 8, 15),
    dayOf(year, 10, 3),
    ...during(year, [2013], dayOf(year, 10, 9)),
    ...during(year, [2026], dayOf(year, 5, 1), dayOf(year, 7, 17)), // Labour Day and Constitution Day, by acts of 2026
  ];
  const feasts = [inKorea(buddha), dayOf(year, 12, 25)];
  // Substitute days came in three steps.
  const madeUp = [
    ...during(year, [2014], childrensDay),
    ...during(year, [2021], ...nationalDays),
    ...during(year, [2023], ...feasts),
  ];
  const isMadeUp = (day: Day, coincides: boolean): boolean =>
    year >= 2014 && longHolidays.includes(day)
      ? coincides || weekday(day) === SUNDAY
      : madeUp.includes(day) && (coincides || isWeekend(day));
  return {
    closed: [
      ...withSubstitutes([...nationalDays, ...longHolidays, childrensDay, ...feasts], isMadeUp, isWeekend),
      dayOf(year, 1, 1),
      ...during(year, [2000, 2005], dayOf(year, 4, 5)), // Arbor Day
      dayOf(year, 5, 1), // Labour Day, on which the exchange has always closed
      dayOf(year, 6, 6), // Memorial Day
      ...during(year, [2000, 2007], dayOf(year, 7, 17)), // Constitution Day
      fridayIfWeekend(dayOf(year, 12, 31)), // The year's last weekday
      ...once(year, "2000-01-03", "2000-12-27", "2000-12-28"), // Longer closings at the turn of the year
      ...once(year, ...ELECTIONS, ...BY_DECREE),
    ],
    // The year's first session opens an hour late.
    shortened: [year === 2000 ? dayOf(year, 1, 4) : mondayIfWeekend(dayOf(year, 1, 2))],
  };
});
