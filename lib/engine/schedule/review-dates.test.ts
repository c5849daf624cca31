import { describe, expect, it } from "vitest";
import { marketOf } from "../testing/market";
import { indexOf, MONTHLY } from "../testing/methodology";
import { isoInstant } from "../../core/time/instant";
import { announcementTime, closeTime, reviewsBetween, scheduledReview } from "./review-dates";

const market = marketOf({});
const days = ({ dataDate, announcement, rebalance }) => [dataDate, announcement, rebalance];

describe("the Frankfurt schedule: the fourth business day from the month's end, counting the last as the first", () => {
  it.each([
    ["a plain month", "2021-03", ["2021-03-25", "2021-03-26", "2021-03-31"]], // 31, 30, 29, 26
    ["Good Friday, and a Sunday's data", "2018-03", ["2018-03-25", "2018-03-26", "2018-03-31"]], // 29, 28, 27, 26
    ["Ascension", "2019-05", ["2019-05-26", "2019-05-27", "2019-05-31"]], // 31, 29, 28, 27
    ["Corpus Christi", "2018-05", ["2018-05-24", "2018-05-25", "2018-05-31"]], // 30, 29, 28, 25
    ["Whit Monday", "2023-05", ["2023-05-24", "2023-05-25", "2023-05-31"]], // 31, 30, 26, 25
    ["a rebalance on a Sunday", "2020-05", ["2020-05-25", "2020-05-26", "2020-05-31"]], // 29, 28, 27, 26
    ["31 October 2017", "2017-10", ["2017-10-24", "2017-10-25", "2017-10-31"]], // 30, 27, 26, 25
    ["any other 31 October", "2018-10", ["2018-10-25", "2018-10-26", "2018-10-31"]], // 31, 30, 29, 26
    ["banks open on 24 and 31 December", "2019-12", ["2019-12-23", "2019-12-24", "2019-12-31"]], // 31, 30, 27, 24
    ["a leap day", "2024-02", ["2024-02-25", "2024-02-26", "2024-02-29"]], // 29, 28, 27, 26
  ])("with %s", (_, month, expected) => {
    expect(days(scheduledReview(indexOf(), month, market))).toEqual(expected);
  });

  it("follows a holiday that the data adds", () => {
    const holidays = [{ date: "2021-03-30", calendar: "frankfurt-banks", status: "closed" }];
    // 31, 29, 26, 25
    expect(scheduledReview(indexOf(), "2021-03", marketOf({}, { holidays })).announcement).toBe("2021-03-25");
  });

  it("is announced at 23:00 on Berlin's clock, summer and winter", () => {
    const at = (month) => isoInstant(announcementTime(indexOf(), scheduledReview(indexOf(), month, market)));
    expect([at("2021-01"), at("2021-06")]).toEqual(["2021-01-26T22:00:00.000Z", "2021-06-25T21:00:00.000Z"]);
  });
});

describe("an index's reviews", () => {
  const quarterly = { schedule: { ...MONTHLY, months: ["March", "June", "September", "December"] } };
  const firstHalf = (index) => reviewsBetween(index, "2021-01-01", "2021-06-30", market);

  it("start with one in the base date's month, even if that is no review month", () => {
    expect(firstHalf(indexOf(quarterly)).map(days)).toEqual([
      ["2021-01-25", "2021-01-26", "2021-01-31"],
      ["2021-03-25", "2021-03-26", "2021-03-31"],
      ["2021-06-24", "2021-06-25", "2021-06-30"],
    ]);
  });

  it("read nothing after a base date in mid-month, and keep that month's own review", () => {
    const [first, second] = firstHalf(indexOf({}, { base: { date: "2021-01-12", value: 100 } }));
    expect([first.dataDate, first.rebalance, second.rebalance]).toEqual(["2021-01-12", "2021-01-12", "2021-01-31"]);
    expect(first.id).not.toBe(second.id);
  });

  it("follow a new version's schedule once it is in force", () => {
    const index = indexOf({}, {}, { ...quarterly, version: "2", effective: "2021-03-01" });
    expect(firstHalf(index).map(({ month }) => month)).toEqual(["2021-01", "2021-02", "2021-03", "2021-06"]);
  });

  it("are refused if the data date would follow the announcement", () => {
    const index = indexOf({ schedule: { ...MONTHLY, dataDate: { from: "month-end" } } });
    expect(() => scheduledReview(index, "2021-03", market)).toThrow(/2021-03 is out of order/);
  });
});

describe("a close on the wall clock", () => {
  it.each([
    ["17:00", "Europe/Berlin", "2026-03-28", "16:00"],
    ["17:00", "Europe/Berlin", "2026-03-29", "15:00"],
    ["17:00", "UTC", "2026-03-28", "17:00"],
    ["17:00", "UTC", "2026-03-29", "17:00"],
    ["16:00", "America/New_York", "2026-03-07", "21:00"],
    ["16:00", "America/New_York", "2026-03-08", "20:00"],
    ["16:00", "America/New_York", "2026-10-31", "20:00"],
    ["16:00", "America/New_York", "2026-11-01", "21:00"],
  ])("at %s in %s on %s is at %s UTC", (time, zone, day, utc) => {
    expect(isoInstant(closeTime(indexOf({ close: { time, zone } }), day))).toBe(`${day}T${utc}:00.000Z`);
  });
});
