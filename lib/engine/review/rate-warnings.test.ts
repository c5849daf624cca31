import { describe, expect, it } from "vitest";
import { marketOf } from "../testing/market";
import { indexOf } from "../testing/methodology";
import { reviewOf } from "../testing/scenario";
import type { Day } from "../../core/time/day";

describe("a review in another currency", () => {
  const inEuros = (...dates: string[]) => {
    const fx = dates.map((date) => ({ date: date as Day, currency: "EUR", usd: "1.2" }));
    return reviewOf(indexOf({}, { currency: "EUR" }), marketOf({ A: 3, B: 2, C: 1 }, { fx }), "2021-01");
  };

  it("stops for a missing rate", () => {
    expect(() => inEuros()).toThrow(/by 2021-01-25. Give the EUR rates/);
  });

  it("warns of a rate that is more than a week old", () => {
    expect(inEuros("2021-01-18").warned).toEqual([]);
    expect(inEuros("2021-01-17").warned).toEqual(["stale-rate"]);
  });
});
