import { describe, expect, it } from "vitest";
import { describeShared, readSharedCsv } from "../../testing/shared";
import { Market } from "../market/market";
import { addDays, dayOf, weekday, yearOf } from "../../core/time/day";
import { BUILT_IN_CALENDARS } from "./built-in";

const calendar = (name, holidays = []) => new Market(new Map(), { holidays }).calendar(name);
const EXCHANGES = [...BUILT_IN_CALENDARS.keys()].filter((name) => /^[A-Z]{4}$/.test(name));

function daysOf(year) {
  const days = [];
  for (let day = dayOf(year, 1, 1); yearOf(day) === year; day = addDays(day, 1)) days.push(day);
  return days;
}

/** A year's weekdays that are not full sessions, with a star on the shortened ones. */
function summary(name, year) {
  const known = calendar(name);
  return daysOf(year)
    .filter((day) => weekday(day) <= 5 && known.status(day) !== "open")
    .map((day) => day.slice(5) + (known.status(day) === "shortened" ? "*" : ""))
    .join(" ");
}

describe("exchange calendars", () => {
  it.each(["2022-06-06", "2022-10-03"])("%s is a session in Frankfurt, and a holiday for its banks", (day) => {
    expect(calendar("XFRA").status(day)).toBe("open");
    expect(calendar("XETR").status(day)).toBe("open");
    expect(calendar("frankfurt-banks").status(day)).toBe("closed");
  });

  it.each([
    ["XNYS", 2012, "01-02 01-16 02-20 04-06 05-28 07-03* 07-04 09-03 10-29 10-30 11-22 11-23* 12-24* 12-25"],
    [
      "XNYS",
      2001,
      "01-01 01-15 02-19 04-13 05-28 07-03* 07-04 09-03 09-11 09-12 09-13 09-14 11-22 11-23* 12-24* 12-25",
    ],
    ["XLON", 2002, "01-01 03-29 04-01 05-06 06-03 06-04 08-26 12-24* 12-25 12-26 12-31*"],
    ["XTKS", 2003, "01-01 01-02 01-03 01-13 02-11 03-21 04-29 05-05 07-21 09-15 09-23 10-13 11-03 11-24 12-23 12-31"],
    // Ching Ming falls on Easter Sunday, and so is made up for after Easter Monday.
    [
      "XHKG",
      2026,
      "01-01 02-16* 02-17 02-18 02-19 04-03 04-06 04-07 05-01 05-25 06-19 07-01 10-01 10-19 12-24* 12-25 12-31*",
    ],
    // The lunar year starts a day later than in China.
    [
      "XKRX",
      2027,
      "01-01 01-04* 02-08 02-09 03-01 05-03 05-05 05-13 07-19 08-16 09-14 09-15 09-16 10-04 10-11 12-27 12-31",
    ],
    ["XNAS", 2025, "01-01 01-09 01-20 02-17 04-18 05-26 06-19 07-03* 07-04 09-01 11-27 11-28* 12-24* 12-25"],
    ["XNYS", 2027, "01-01 01-18 02-15 03-26 05-31 06-18 07-05 09-06 11-25 11-26* 12-24"],
    ["XSWX", 2025, "01-01 01-02 04-18 04-21 05-01 05-29 06-09 08-01 12-24 12-25 12-26 12-31"],
    ["XETR", 2025, "01-01 04-18 04-21 05-01 12-24 12-25 12-26 12-30* 12-31"],
    ["XLON", 2012, "01-02 04-06 04-09 05-07 06-04 06-05 08-27 12-24* 12-25 12-26 12-31*"],
    ["XTSE", 2021, "01-01 02-15 04-02 05-24 07-01 08-02 09-06 10-11 12-24* 12-27 12-28"],
    ["XPAR", 2025, "01-01 04-18 04-21 05-01 12-24* 12-25 12-26 12-31*"],
    ["XMIL", 2025, "01-01 04-18 04-21 05-01 08-15 12-24 12-25 12-26 12-31"],
    [
      "XSTO",
      2025,
      "01-01 01-06 04-17* 04-18 04-21 04-30* 05-01 05-28* 05-29 06-06 06-20 10-31* 12-24 12-25 12-26 12-31",
    ],
    ["XASX", 2026, "01-01 01-26 04-03 04-06 06-08 12-24* 12-25 12-28 12-31*"],
    [
      "XTKS",
      2026,
      "01-01 01-02 01-12 02-11 02-23 03-20 04-29 05-04 05-05 05-06 07-20 08-11 09-21 09-22 09-23 10-12 11-03 11-23 12-31",
    ],
  ])("%s in %i", (name, year, days) => {
    expect(summary(name, year)).toBe(days);
  });

  it.each(EXCHANGES)("%s knows 2000 to 2035, and says that it knows no other year", (name) => {
    for (let year = 2000; year <= 2035; year++) {
      const sessions = daysOf(year).filter((day) => calendar(name).isBusinessDay(day)).length;
      expect(sessions).toBeGreaterThanOrEqual(240);
      expect(sessions).toBeLessThanOrEqual(259);
    }
    for (const year of [1999, 2036]) {
      expect(() => calendar(name).status(dayOf(year, 6, 1))).toThrow(
        `The calendar ${name} does not know the year ${year} (its rules cover 2000 to 2035).`,
      );
    }
  });

  it("takes corrections from a holidays file", () => {
    const corrected = calendar("XNYS", [
      { date: "2025-03-03", calendar: "XNYS", status: "closed" },
      { date: "2025-07-03", calendar: "XNYS", status: "open" },
      { date: "2025-03-04", calendar: "XLON", status: "closed" },
    ]);
    const days = ["2025-03-03", "2025-07-03", "2025-03-04", "2025-07-04"];
    expect(days.map((day) => corrected.status(day))).toEqual(["closed", "open", "open", "closed"]);
  });

  it("knows another exchange only in the years that a holidays file lists", () => {
    const listed = calendar("XSES", [{ date: "2025-01-29", calendar: "XSES", status: "closed" }]);
    expect(listed.addBusinessDays("2025-01-28", 1)).toBe("2025-01-30");
    expect(() => listed.status("2026-01-29")).toThrow("XSES does not know the year 2026 (it is not built in)");
  });
});

// The reference misses a typhoon and a rainstorm, which the traded prices below confirm. It predates the return of
// Korea's Constitution Day, and takes Seoul's last row for a shortened session.
const WRONG_IN_REFERENCE = { XHKG: ["2023-09-01", "2023-09-08"], XKRX: ["2026-07-17", "2026-12-30"] };

describeShared("exchange calendars against the reference sessions", () => {
  it("has Hong Kong open on the days on which its exchange's own stock traded, from 2009 to 2025", () => {
    const rows = readSharedCsv("vendor-files/yfinance-0388hk.csv").slice(2);
    const [volumes, ours] = [new Map(rows.map((row) => [row.Price, Number(row.Volume)])), calendar("XHKG")];
    const days = Array.from({ length: 17 }, (_, at) => daysOf(2009 + at)).flat();
    // The vendor gives some sessions a volume of 0, and lacks one.
    const differs = (day) => (ours.isBusinessDay(day) ? !volumes.has(day) : volumes.get(day) > 0);
    expect(days.filter((day) => day <= rows.at(-1).Price && differs(day))).toEqual(["2012-03-19"]);
  });

  it.each(EXCHANGES)("%s, year by year", (name) => {
    // Nasdaq has no reference of its own.
    const rows = readSharedCsv(`calendars/${name === "XNAS" ? "XNYS" : name}.csv`);
    const sessions = new Map(rows.map(({ date, shortened }) => [date, shortened === "true" ? "shortened" : "open"]));
    const [end, ours] = [rows.at(-1).date, calendar(name)];
    expect(yearOf(end)).toBeGreaterThanOrEqual(2019);
    for (let year = 2014; year <= yearOf(end); year++) {
      const differing = daysOf(year).filter(
        (day) => day <= end && ours.status(day) !== (sessions.get(day) ?? "closed"),
      );
      expect(differing, `${name} in ${year}`).toEqual(
        WRONG_IN_REFERENCE[name]?.filter((day) => yearOf(day) === year) ?? [],
      );
    }
  });
});
