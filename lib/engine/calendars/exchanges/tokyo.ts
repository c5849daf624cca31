import { addDays, dayOf, weekday, type Day } from "../../../core/time/day";
import { during, exchange, MONDAY, nth, once, SUNDAY } from "../holidays";

/** The equinox's date in Japan, from its date in 1980 in millionths of a day. It holds until 2099. */
function equinox(year: number, month: number, in1980: number): Day {
  const years = year - 1980;
  return dayOf(year, month, Math.floor((in1980 + 242_194 * years) / 1_000_000) - Math.floor(years / 4));
}

/** Marine Day, Mountain Day and Sports Day, which were moved twice for the Olympic Games. */
function summerHolidays(year: number): Day[] {
  const moved = once(year, "2020-07-23", "2020-07-24", "2020-08-10", "2021-07-22", "2021-07-23", "2021-08-08");
  if (moved.length > 0) return moved;
  return [
    year < 2003 ? dayOf(year, 7, 20) : nth(3, MONDAY, year, 7),
    ...during(year, [2016], dayOf(year, 8, 11)),
    nth(2, MONDAY, year, 10),
  ];
}

const nationalHolidays = (year: number): Day[] => [
  dayOf(year, 1, 1),
  nth(2, MONDAY, year, 1), // Coming of Age Day
  dayOf(year, 2, 11), // Foundation Day
  equinox(year, 3, 20_843_100),
  dayOf(year, 4, 29), // Showa Day
  // Until 2006, 4 May was free only as a day between two holidays.
  ...(year < 2007 ? [3, 5] : [3, 4, 5]).map((date) => dayOf(year, 5, date)),
  ...summerHolidays(year),
  year < 2003 ? dayOf(year, 9, 15) : nth(3, MONDAY, year, 9), // Respect for the Aged Day
  equinox(year, 9, 23_248_800),
  dayOf(year, 11, 3), // Culture Day
  dayOf(year, 11, 23), // Labour Thanksgiving Day
  // The emperor's birthday. The year of the succession had none, but an accession and an enthronement.
  ...(year === 2019
    ? once(year, "2019-05-01", "2019-10-22")
    : [year < 2019 ? dayOf(year, 12, 23) : dayOf(year, 2, 23)]),
];

/** Source: Japan's Act on National Holidays, articles 2 and 3, and Japan Exchange Group's market holidays. */
export const tokyo = exchange((year) => {
  const national = nationalHolidays(year);
  const nextFree = (day: Day): Day => (national.includes(day) ? nextFree(addDays(day, 1)) : day);
  return {
    closed: [
      ...national,
      // A holiday on a Sunday is made up for, and a day between two holidays is one too.
      ...national.filter((day) => weekday(day) === SUNDAY).map(nextFree),
      ...national.filter((day) => national.includes(addDays(day, 2))).map((day) => addDays(day, 1)),
      dayOf(year, 1, 2),
      dayOf(year, 1, 3),
      dayOf(year, 12, 31),
      ...once(year, "2020-10-01"), // The trading system failed
    ],
  };
});
