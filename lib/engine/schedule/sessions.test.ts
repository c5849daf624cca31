import { describe, expect, it } from "vitest";
import { calculate } from "../calculate";
import { stockIndexOf, stocksOf } from "../testing/equities";
import { runOf } from "../testing/scenario";
import { findReview, scheduledReview } from "./review-dates";

// March's first Thursday is the 4th, and ten weekdays before it is 18 February.
const schedule = {
  months: ["March"],
  calendar: "weekdays",
  dataDate: { from: "rebalance", businessDays: -10 },
  rebalance: { from: "month-start", weekday: { which: "first", day: "Thursday" } },
  fullSessions: { assume: ["XSWX"] },
};
const index = stockIndexOf({ schedule }, { base: { date: "2021-01-31", value: 100, dataDate: "2021-01-31" } });
const marketWith = (holidays, events = []) =>
  stocksOf(
    { OLD: 10, NEW: { "2021-02-10": 10 } },
    {
      events,
      holidays: holidays.map((line) => line.split(" ")).map(([calendar, date, status]) => ({ calendar, date, status })),
    },
    { OLD: { exchange: "XSWX" }, NEW: { exchange: "XLON" } },
  );
const datesIn = (market) => {
  const { reviews, changes } = runOf(index, market);
  expect(reviews).toHaveLength(2);
  return [reviews[1].outcome.dates.dataDate, changes.findLast(({ cause }) => cause === "rebalance").day];
};

describe("a rebalance that waits for full sessions", () => {
  it("stays where every exchange is open", () => {
    expect(datesIn(marketWith(["XNYS 2021-03-04 closed"]))).toEqual(["2021-02-18", "2021-03-04"]);
  });

  it.each(["closed", "shortened"])(
    "moves, with the selection, where a current constituent's exchange is %s",
    (status) => {
      const market = marketWith([`XSWX 2021-03-04 ${status}`]);
      expect(datesIn(market)).toEqual(["2021-02-19", "2021-03-05"]);
      expect(findReview(index, "2021-03", market).rebalance).toBe("2021-03-05");
      expect(findReview(index, "2021-03", market, () => ["NEW"]).rebalance).toBe("2021-03-04");
    },
  );

  const later = ["XLON 2021-03-04 closed", "XSWX 2021-03-05 closed"];

  it("moves alone for an incoming constituent's exchange", () => {
    expect(datesIn(marketWith(later))).toEqual(["2021-02-18", "2021-03-08"]);
  });

  it("leaves out a company that is delisted while it waits", () => {
    expect(runOf(index, marketWith(later, ["2021-03-05,NEW,delisting"])).assetsOn("2021-03-09")).toEqual(["OLD"]);
  });

  it("resumes in the middle of the wait, under an approval or without", () => {
    const market = marketWith(later);
    const whole = runOf(index, market);
    const approved = [{ ticker: "TEST", outcome: whole.reviews[1].outcome }];
    for (const decisions of [undefined, { governedFrom: "2021-02-01", approved }]) {
      const { state } = calculate({ indices: [index], market, decisions, through: "2021-03-05" }).get("TEST");
      const rest = runOf(index, market, { decisions, resume: new Map([["TEST", JSON.parse(JSON.stringify(state))]]) });
      expect(rest.changes).toEqual(whole.changes.slice(1));
      expect(rest.state).toEqual(whole.state);
    }
  });
});

describe("a date", () => {
  const market = marketWith([]);
  const rebalanceIn = (month, rebalance, more = {}) =>
    scheduledReview(stockIndexOf({ schedule: { calendar: "XNYS", rebalance, ...more } }), month, market);

  it.each([
    ["2021-03", { from: "month-start", weekday: { which: "third", day: "Friday" } }, "2021-03-19"],
    ["2021-04", { from: "month-end", weekday: { which: "last", day: "Friday" } }, "2021-04-30"],
    ["2021-03", { from: "month-end", weekday: { which: "last", day: "Friday" } }, "2021-03-26"],
    ["2021-04", { from: "month-start", weekday: { which: "first", day: "Friday" }, roll: "preceding" }, "2021-04-01"],
    ["2021-05", { from: "month-start", days: 14, roll: "following" }, "2021-05-17"],
    ["2021-05", { from: "next-month", businessDays: -1 }, "2021-05-28"],
    ["2021-05", { from: "next-month", businessDays: -1, calendar: "XSWX" }, "2021-05-31"],
  ])("in %s, %j is %s", (month, rule, day) => expect(rebalanceIn(month, rule).rebalance).toBe(day));

  it("can be decided for one month, and those that depend on it follow", () => {
    const exceptions = [{ month: "2021-03", rebalance: "2021-03-26" }];
    expect(rebalanceIn("2021-03", { from: "month-end" }, { exceptions })).toMatchObject({
      dataDate: "2021-03-25",
      rebalance: "2021-03-26",
    });
    expect(rebalanceIn("2021-04", { from: "month-end" }, { exceptions }).rebalance).toBe("2021-04-30");
  });
});
