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

  it.each(EXCHANGES)("%s knows 2012 to 2035, and says that it knows no other year", (name) => {
    for (let year = 2012; year <= 2035; year++) {
      const sessions = daysOf(year).filter((day) => calendar(name).isBusinessDay(day)).length;
      expect(sessions).toBeGreaterThanOrEqual(240);
      expect(sessions).toBeLessThanOrEqual(259);
    }
    for (const year of [2011, 2036]) {
      expect(() => calendar(name).status(dayOf(year, 6, 1))).toThrow(
        `The calendar ${name} does not know the year ${year} (its rules cover 2012 to 2035).`,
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
    const listed = calendar("XHKG", [{ date: "2025-01-29", calendar: "XHKG", status: "closed" }]);
    expect(listed.addBusinessDays("2025-01-28", 1)).toBe("2025-01-30");
    expect(() => listed.status("2026-01-29")).toThrow("XHKG does not know the year 2026 (it is not built in)");
  });
});

describeShared("exchange calendars against the reference sessions", () => {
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
      expect(differing, `${name} in ${year}`).toEqual([]);
    }
  });
});
