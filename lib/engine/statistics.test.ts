import { describe, expect, it } from "vitest";
import { annualisedReturn, annualisedVolatility, maximumDrawdown, totalReturn } from "./statistics";
import { addDays, type Day } from "../core/time/day";

const [MONDAY, FRIDAY] = ["2021-03-01", "2021-03-05"] as Day[];
const series = (levels: number[], first = MONDAY, step = 1) =>
  levels.map((level, at) => ({ date: addDays(first, at * step), level: String(level) }));

describe("statistics of a series", () => {
  it("gives the return, and the return a year only from a year on", () => {
    expect(totalReturn(series([100, 130, 80]))).toBe("-0.20000000");
    expect(annualisedReturn(series([100, 110], MONDAY, 364))).toBeUndefined();
    expect(annualisedReturn(series([100, 110], MONDAY, 365))).toBe("0.10000000");
    // 1.1 to the fourth power, over four years to the day.
    expect(annualisedReturn(series([100, 146.41], MONDAY, 1461))).toBe("0.10000000");
  });

  it("scales volatility by 252 closes a year, or by 365 where weekends have levels", () => {
    // The moves are ln 1.1 and its negative, whose sample deviation is ln 1.1 × √2.
    const daily = Math.log(1.1) * Math.SQRT2;
    expect(Number(annualisedVolatility(series([100, 110, 100])))).toBeCloseTo(daily * Math.sqrt(252), 7);
    expect(Number(annualisedVolatility(series([100, 110, 100], FRIDAY)))).toBeCloseTo(daily * Math.sqrt(365), 7);
  });

  it("finds the deepest fall, which need not start from the highest level", () => {
    expect(maximumDrawdown(series([100, 120, 60, 120, 200, 150]))).toEqual({
      depth: "-0.50000000",
      peak: "2021-03-02",
      trough: "2021-03-03",
      recovered: "2021-03-04",
    });
    expect(maximumDrawdown(series([100, 90]))!.recovered).toBeUndefined();
    expect(maximumDrawdown(series([100, 110]))!.depth).toBe("0.00000000");
  });

  it("gives nothing, and never NaN, for too few levels or levels of zero", () => {
    for (const statistic of [totalReturn, annualisedReturn, annualisedVolatility, maximumDrawdown]) {
      expect([statistic([]), statistic(series([100]))]).toEqual([undefined, undefined]);
      expect(JSON.stringify([statistic(series([0, 0, 1, 2, 0], MONDAY, 200))])).not.toMatch(/NaN|Infinity/);
    }
  });
});
